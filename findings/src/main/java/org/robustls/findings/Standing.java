package org.robustls.findings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** An estimator across the cells: its ratio to each cell's best, by geometric mean and at worst. */
public record Standing(
    String estimator,
    int cells,
    int wins,
    int unsettled,
    double typical,
    double worst,
    int failures,
    int notConverged,
    double millis) {

  /** Those without failures come first, then those in more cells, then those of lower ratio. */
  static List<Standing> of(Stream<Row> rows) {
    return rows
        .collect(Collectors.groupingBy(Row::name, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Standing::across)
        .sorted(
            Comparator.comparing((Standing standing) -> standing.failures > 0)
                .thenComparingInt(standing -> -standing.cells)
                .thenComparingDouble(Standing::typical))
        .toList();
  }

  private static Standing across(List<Row> rows) {
    double[] ratios =
        rows.stream()
            .mapToDouble(row -> row.best().ratio().value())
            .filter(ratio -> ratio > 0)
            .toArray();
    return new Standing(
        rows.get(0).name(),
        rows.size(),
        (int)
            rows.stream()
                .filter(row -> row.failures() == 0 && row.verdict().isBestOrTied())
                .count(),
        (int) rows.stream().filter(row -> row.verdict() == Verdict.UNSETTLED).count(),
        geometricMean(Arrays.stream(ratios)),
        Arrays.stream(ratios).max().orElse(Double.NaN),
        rows.stream().mapToInt(Row::failures).sum(),
        rows.stream().mapToInt(row -> row.tally().notConverged()).sum(),
        geometricMean(rows.stream().mapToDouble(row -> row.tally().medianMillis())));
  }

  private static double geometricMean(DoubleStream values) {
    return Math.exp(values.filter(value -> value > 0).map(Math::log).average().orElse(Double.NaN));
  }

  public String flaggedName() {
    return Row.flagged(estimator, failures);
  }
}
