package org.robustls.reports.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Row;

/** The tables of a run, which the terminal, the report and the exports share. */
final class ResultTables {
  private ResultTables() {}

  static String mean(Row row) {
    return row.risk().text() + (row.dominated() ? " *" : "");
  }

  private static String rounded(@Nullable Double value) {
    return Text.rounded(value == null ? Double.NaN : value, 3);
  }

  static TextTable standings(Findings findings) {
    TextTable table =
        new TextTable(
            1,
            "estimator",
            "typical ratio to best",
            "worst ratio",
            "best or tied",
            "unsettled",
            "cells",
            "failures",
            "ms a fit");
    findings
        .standings()
        .forEach(
            standing ->
                table.add(
                    standing.estimator(),
                    rounded(standing.typical()),
                    rounded(standing.worst()),
                    "" + standing.wins(),
                    "" + standing.unsettled(),
                    "" + standing.cells(),
                    "" + standing.failures(),
                    rounded(standing.millis())));
    return table;
  }

  /** Best first. */
  static TextTable ofCell(Findings.CellRows cell) {
    TextTable table =
        new TextTable(
            1,
            "estimator",
            "mean excess risk",
            "median",
            "q90",
            "q99",
            "ratio to " + cell.rows().get(cell.cell().baseline()).name(),
            "minus the best",
            "verdict",
            "failures",
            "not converged");
    cell.rows().stream()
        .sorted(Comparator.comparingInt(Row::failures).thenComparingDouble(Row::mean))
        .forEach(
            row ->
                table.add(
                    row.name(),
                    mean(row),
                    rounded(row.median()),
                    rounded(row.q90()),
                    rounded(row.q99()),
                    row.baseline().differs() == 0
                        ? rounded(row.baseline().ratio().value())
                        : row.baseline().ratio().text(),
                    row.equals(cell.best()) ? "0" : row.best().difference().text(),
                    row.verdict().toString(),
                    "" + row.failures(),
                    "" + row.tally().notConverged()));
    return table;
  }

  static Optional<TextTable> metrics(Findings.CellRows cell) {
    List<String> keys =
        cell.cell().metrics().stream().map(Manifest.MetricRow::metric).distinct().toList();
    TextTable table =
        new TextTable(
            1, Stream.concat(Stream.of("estimator"), keys.stream()).toArray(String[]::new));
    for (Row row : cell.rows()) {
      table.add(
          Stream.concat(
                  Stream.of(row.flaggedName()),
                  keys.stream().map(key -> new Measure(key).of(row).text()))
              .toArray(String[]::new));
    }
    return keys.isEmpty() ? Optional.empty() : Optional.of(table);
  }

  static TextTable all(Findings findings, ShortTitles names) {
    TextTable table =
        new TextTable(
            2,
            "cell",
            "estimator",
            "mean excess risk",
            "median",
            "q90",
            "q99",
            "max",
            "ratio to baseline",
            "paired difference",
            "better",
            "differs",
            "failures",
            "verdict");
    findings
        .rows()
        .forEach(
            row -> {
              boolean same = row.baseline().differs() == 0 && !Double.isNaN(row.pairedDifference());
              table.add(
                  names.name(row.cell().title()),
                  row.name(),
                  mean(row),
                  rounded(row.median()),
                  rounded(row.q90()),
                  rounded(row.q99()),
                  rounded(row.max()),
                  same ? "1" : row.baseline().ratio().text(),
                  same ? "0" : row.baseline().difference().text(),
                  "" + row.baseline().better(),
                  "" + row.baseline().differs(),
                  "" + row.failures(),
                  row.verdict().toString());
            });
    return table;
  }

  static TextTable bounds(List<Findings.CellRows> cells) {
    TextTable table =
        new TextTable(
            4,
            "cell",
            "bound",
            "about",
            "note",
            "confidence",
            "value",
            "simulated",
            "slack",
            "exceeded",
            "least constant (empirical)");
    for (Findings.CellRows cell : cells) {
      for (Manifest.BoundRow bound : cell.cell().bounds()) {
        table.add(
            cell.cell().title(),
            bound.bound(),
            cell.row(bound.estimator()).map(Row::flaggedName).orElse("-"),
            note(bound),
            bound.confidence() == null ? "mean" : rounded(bound.confidence()),
            Text.rounded(Objects.requireNonNullElse(bound.value(), Double.NaN), 5),
            rounded(bound.empirical()),
            rounded(bound.slack()),
            rounded(bound.exceeded()),
            rounded(bound.empiricalConstant()));
      }
    }
    return table;
  }

  private static String note(Manifest.BoundRow bound) {
    return kind(bound) + (bound.value() == null ? "" : bound.caveat());
  }

  private static String kind(Manifest.BoundRow bound) {
    if (bound.empiricalConstant() != null || (bound.upToConstants() && bound.reasons().isEmpty())) {
      return bound.kind() + ", up to constants";
    }
    return !bound.reasons().isEmpty()
        ? "does not apply: " + String.join("; ", bound.reasons())
        : bound.kind()
            + (bound.asymptotic() ? ", asymptotic" : "")
            + (bound.kind().equals(Manifest.BoundRow.LOWER)
                ? " on the worst case; one cell can lie below it"
                : "");
  }
}
