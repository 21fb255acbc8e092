package org.robustls.reports.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.findings.Findings;
import org.robustls.findings.Row;

/**
 * One measure as papers print it: cells by estimators, with matching digits and each cell's winner
 * in bold.
 */
final class PaperTables {
  private static final int MOST_DECIMALS = 6;

  /** From here on a value is written with an exponent. */
  private static final double LARGE = 1e6;

  private PaperTables() {}

  static Page.Section section(Findings findings, Measure measure) {
    List<String> estimators = findings.estimators();
    ShortTitles names =
        ShortTitles.of(findings.cells().stream().map(cell -> cell.cell().title()).toList());
    TextTable table =
        new TextTable(
            1, Stream.concat(Stream.of("cell"), estimators.stream()).toArray(String[]::new));
    int decimals = decimals(findings, measure);
    for (Findings.CellRows cell : findings.cells()) {
      String[] line = Collections.nCopies(1 + estimators.size(), "").toArray(String[]::new);
      line[0] = names.name(cell.cell().title());
      double least =
          cell.rows().stream()
              .filter(row -> row.verdict().isRanked())
              .mapToDouble(measure::shortfall)
              .filter(Double::isFinite)
              .min()
              .orElse(Double.NaN);
      for (Row row : cell.rows()) {
        int column = 1 + estimators.indexOf(row.name());
        line[column] = (row.failures() > 0 ? "! " : "") + text(measure.of(row).value(), decimals);
        if (row.verdict().isRanked() && measure.shortfall(row) == least) {
          table.embolden(table.rows().size(), column);
        }
      }
      table.add(line);
    }
    return Page.Section.ofTable(
        Figure.fileName(measure.key() + " by cell"),
        "Table of " + measure.label(),
        caption(findings, measure) + names.sentence(),
        table);
  }

  /** Three significant digits for the least value of a typical cell. */
  private static int decimals(Findings findings, Measure measure) {
    double[] least =
        findings.cells().stream()
            .flatMapToDouble(
                cell ->
                    cell.rows().stream()
                        .mapToDouble(row -> Math.abs(measure.of(row).value()))
                        .filter(size -> size > 0)
                        .min()
                        .stream())
            .sorted()
            .toArray();
    return least.length == 0
        ? 0
        : (int)
            Math.max(
                0, Math.min(MOST_DECIMALS, 2 - Math.floor(Math.log10(least[least.length / 4]))));
  }

  private static String text(double value, int decimals) {
    if (Double.isNaN(value)) {
      return "-";
    }
    boolean lost = value != 0 && Math.abs(value) < Math.pow(10, -decimals);
    return lost || Math.abs(value) >= LARGE
        ? Text.format("%.1e", value)
        : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  private static String caption(Findings findings, Measure measure) {
    double[] shares =
        findings
            .rows()
            .map(measure::of)
            .mapToDouble(mean -> Math.abs(100 * mean.ci95() / mean.value()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return findings.manifest().effort()
        + "."
        + (findings.rows().anyMatch(row -> Double.isFinite(measure.shortfall(row)))
            ? " Bold is a cell's best value, which need not be a significant win."
            : "")
        + (findings.rows().anyMatch(row -> row.failures() > 0)
            ? " A value with ! leaves out failed fits."
            : "")
        + (shares.length == 0
            ? ""
            : Text.format(
                " The 95%% Monte Carlo intervals are typically ±%.1f%% of a value, and at most"
                    + " ±%.1f%%.",
                shares[shares.length / 2], shares[shares.length - 1]));
  }
}
