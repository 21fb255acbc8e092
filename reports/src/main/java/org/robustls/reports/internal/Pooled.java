package org.robustls.reports.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.support.text.ValueLists;
import org.robustls.findings.Findings;
import org.robustls.findings.Layout;
import org.robustls.findings.Pivot;
import org.robustls.findings.Row;

/** The value at one place of a {@link Pivot}: one result, or the mean or the least of several. */
record Pooled(Measure measure, List<Row> rows) {
  static Optional<Pooled> at(
      Pivot pivot, List<String> row, List<String> column, Findings findings) {
    List<Pivot.Entry> entries = pivot.at(row, column);
    if (entries.isEmpty()) {
      return Optional.empty();
    }
    Measure measure = new Measure(entries.get(0).measure());
    List<Row> rows =
        entries.stream()
            .map(entry -> findings.cells().get(entry.cell()).rows().get(entry.series()))
            .toList();
    return Optional.of(
        new Pooled(
            measure,
            pivot.layout().least()
                ? List.of(
                    Collections.min(
                        rows, Comparator.comparingDouble(one -> measure.of(one).value())))
                : rows));
  }

  private double average(ToDoubleFunction<Row> number) {
    return rows.stream().mapToDouble(number).average().orElseThrow();
  }

  double value() {
    return average(row -> measure.of(row).value());
  }

  /** Cells may share their samples, so errors are averaged: that is never too small. */
  double ci95() {
    return average(row -> measure.of(row).ci95());
  }

  double error() {
    return ci95() / 1.96;
  }

  /** Of all the replications together. */
  double deviation() {
    double mean = value();
    return Math.sqrt(
        average(
            row ->
                measure.spread(row).isEmpty()
                    ? Double.NaN
                    : Math.pow(measure.spread(row).get(0), 2)
                        + (rows.size() > 1 ? Math.pow(measure.of(row).value() - mean, 2) : 0)));
  }

  double shortfall() {
    return rows.stream().allMatch(row -> row.verdict().isRanked())
        ? average(measure::shortfall)
        : Double.NaN;
  }

  double replications() {
    return average(row -> row.tally().replications());
  }

  boolean hasFailures() {
    return rows.stream().anyMatch(row -> row.failures() > 0);
  }

  /** The words for a place's key, with its axes' names where a bare number would say nothing. */
  static String words(Layout layout, List<String> axes, List<String> key) {
    return IntStream.range(0, key.size())
        .mapToObj(
            k ->
                (ValueLists.isNumber(key.get(k)) && !layout.labels().containsKey(key.get(k))
                        ? layout.label(axes.get(k)) + " = "
                        : "")
                    + layout.label(key.get(k)))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
