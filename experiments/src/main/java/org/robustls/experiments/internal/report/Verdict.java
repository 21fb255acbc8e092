package org.robustls.experiments.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.robustls.core.internal.Text;
import org.robustls.experiments.internal.summary.Findings;
import org.robustls.experiments.internal.summary.Row;

/** What a run shows, in sentences. */
final class Verdict {
  private Verdict() {}

  /**
   * An estimator across the cells: its ratio to each cell's best, by geometric mean and at worst.
   */
  record Standing(
      String estimator,
      int cells,
      int wins,
      double typical,
      double worst,
      int failures,
      double millis) {
    String flaggedName() {
      return Row.flagged(estimator, failures);
    }
  }

  static List<Standing> standings(Findings findings) {
    return findings
        .rows()
        .collect(Collectors.groupingBy(Row::estimator, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            entry -> {
              List<Row> rows = entry.getValue();
              double[] ratios =
                  rows.stream()
                      .mapToDouble(row -> row.best().ratio().value())
                      .filter(ratio -> ratio > 0)
                      .toArray();
              return new Standing(
                  entry.getKey(),
                  rows.size(),
                  (int)
                      rows.stream()
                          .filter(row -> row.failures() == 0 && !row.best().isClearlyWorse())
                          .count(),
                  geometricMean(Arrays.stream(ratios)),
                  Arrays.stream(ratios).max().orElse(Double.NaN),
                  rows.stream().mapToInt(Row::failures).sum(),
                  geometricMean(rows.stream().mapToDouble(row -> row.tally().medianMillis())));
            })
        .sorted(
            Comparator.comparing((Standing standing) -> standing.failures > 0)
                .thenComparingInt(standing -> -standing.cells)
                .thenComparingDouble(Standing::typical))
        .toList();
  }

  private static double geometricMean(DoubleStream values) {
    return Math.exp(values.filter(value -> value > 0).map(Math::log).average().orElse(Double.NaN));
  }

  static List<String> of(Findings findings) {
    List<String> sentences =
        new ArrayList<>(
            List.of(
                findings.cells().size() == 1
                    ? ofCell(findings.cells().get(0))
                    : overall(findings)));
    for (Standing standing : standings(findings)) {
      findings
          .rows()
          .filter(
              row ->
                  standing.failures > 0
                      && row.failures() > 0
                      && row.estimator().equals(standing.estimator))
          .findFirst()
          .ifPresent(
              row ->
                  sentences.add(
                      standing.estimator
                          + " failed in "
                          + Text.count(standing.failures, "fit")
                          + ", which its figures leave out. The first, in "
                          + row.cell().title()
                          + ", was "
                          + row.tally().firstFailure()));
    }
    int unconverged = findings.rows().mapToInt(row -> row.tally().notConverged()).sum();
    if (unconverged > 0) {
      sentences.add(
          Text.count(unconverged, "fit") + " did not converge; each is scored as it ended.");
    }
    if (findings.rows().anyMatch(Row::dominated)) {
      sentences.add(
          "A mean marked * owes over a quarter of its size to one replication. Trust the quantiles"
              + " there, not the mean or its interval.");
    }
    if (findings.cells().stream().anyMatch(cell -> cell.cell().isPopulation())) {
      sentences.add(
          "A table stands in for its population here. Tails beyond the table cannot be seen: if"
              + " larger values can occur, least squares is riskier than it looks.");
    }
    return sentences;
  }

  private static String overall(Findings findings) {
    List<Standing> standings = standings(findings);
    Standing first = standings.get(0);
    if (standings.size() == 1 || first.cells < findings.cells().size()) {
      return "No two estimators can be ranked over all "
          + findings.cells().size()
          + " cells; see each cell's own result.";
    }
    return first.flaggedName()
        + " does best overall: its mean excess risk is typically "
        + Text.rounded(first.typical, 3)
        + " times that of a cell's best estimator, and at worst "
        + Text.rounded(first.worst, 3)
        + " times. It is best, or too close to call, in "
        + first.wins
        + " of "
        + first.cells
        + " cells. Next is "
        + standings.get(1).flaggedName()
        + ", typically "
        + Text.rounded(standings.get(1).typical, 3)
        + " times the best.";
  }

  static String ofCell(Findings.CellRows cell) {
    Row best = cell.best();
    if (Double.isNaN(best.mean())) {
      return "Every fit failed.";
    }
    List<Row> others =
        cell.rows().stream()
            .filter(row -> !row.equals(best) && row.failures() == best.failures())
            .sorted(Comparator.comparingDouble(Row::mean))
            .toList();
    List<String> close =
        others.stream().filter(row -> !row.best().isClearlyWorse()).map(Row::flaggedName).toList();
    Row baseline = cell.rows().get(cell.cell().baseline());
    String gain =
        best.equals(baseline) || Double.isNaN(baseline.mean())
            ? ""
            : " The ratio of "
                + best.estimator()
                + " to "
                + baseline.estimator()
                + " is "
                + best.baseline().ratio().text()
                + ".";
    if (others.isEmpty()) {
      return best.flaggedName()
          + " has a mean excess risk of "
          + best.risk().text()
          + ", and no rival with as few failures.";
    }
    return (close.isEmpty()
            ? best.flaggedName()
                + " is best: its mean excess risk is below every other's by more than the paired"
                + " 95% interval."
            : "It is too close to call between "
                + best.flaggedName()
                + ", which has the lowest mean excess risk, and "
                + String.join(", ", close)
                + ".")
        + gain;
  }
}
