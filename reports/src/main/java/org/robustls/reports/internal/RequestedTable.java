package org.robustls.reports.internal;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.findings.Axes;
import org.robustls.findings.Findings;
import org.robustls.findings.Layout;
import org.robustls.findings.Pivot;
import org.robustls.findings.TableRequest;

/** A table that a suite asks for, with any published values beneath ours. */
final class RequestedTable {
  private static final int DIGITS = 3;
  private static final int MOST_TALLIES = 2;

  private final TableRequest request;
  private final Findings findings;
  private final Pivot pivot;
  private final Layout layout;
  private final List<List<String>> columns;
  private final List<PublishedValue> judged = new ArrayList<>();
  private final Set<Map<String, String>> placed = new HashSet<>();
  final TextTable table;

  RequestedTable(TableRequest request, Findings findings) {
    this.request = request;
    this.findings = findings;
    pivot = Pivot.of(request.layout(), request.values(), findings.manifest().cells());
    layout = pivot.layout();
    List<List<String>> rows =
        pivot.rows().stream()
            .filter(row -> pivot.columns().stream().anyMatch(column -> exists(row, column)))
            .toList();
    columns =
        pivot.columns().stream()
            .filter(column -> rows.stream().anyMatch(row -> exists(row, column)))
            .toList();
    List<String> labels =
        Stream.concat(
                layout.rows().stream().map(layout::label),
                Stream.of("").filter(unused -> !request.published().isEmpty()))
            .toList();
    table =
        new TextTable(
            labels.size(),
            Stream.concat(
                    labels.stream(),
                    columns.stream().map(column -> Pooled.words(layout, layout.columns(), column)))
                .toArray(String[]::new));
    Map<List<String>, Double> best = request.bold() ? best(rows) : Map.of();
    rows.forEach(row -> add(row, best));
  }

  static List<RequestedTable> of(Findings findings) {
    return findings.manifest().tables().stream()
        .map(request -> new RequestedTable(request, findings))
        .toList();
  }

  private Optional<Pooled> at(List<String> row, List<String> column) {
    return Pooled.at(pivot, row, column, findings);
  }

  private boolean exists(List<String> row, List<String> column) {
    return at(row, column)
        .filter(place -> !Double.isNaN(place.value()) || place.hasFailures())
        .isPresent();
  }

  /** A place's key but for its estimator. */
  private List<String> contest(List<String> row, List<String> column) {
    List<String> axes = Stream.concat(layout.rows().stream(), layout.columns().stream()).toList();
    List<String> key = Stream.concat(row.stream(), column.stream()).toList();
    return IntStream.range(0, key.size())
        .filter(k -> !axes.get(k).equals(Axes.ESTIMATOR))
        .mapToObj(key::get)
        .toList();
  }

  private Map<List<String>, Double> best(List<List<String>> rows) {
    Map<List<String>, Double> best = new HashMap<>();
    rows.forEach(
        row ->
            columns.forEach(
                column ->
                    at(row, column)
                        .map(Pooled::shortfall)
                        .filter(Double::isFinite)
                        .ifPresent(
                            shortfall -> best.merge(contest(row, column), shortfall, Math::min))));
    return best;
  }

  private void add(List<String> row, Map<List<String>, Double> best) {
    List<String> ours = new ArrayList<>(Lists.transform(row, layout::label));
    List<String> theirs = new ArrayList<>(Collections.nCopies(row.size(), ""));
    if (!request.published().isEmpty()) {
      ours.add("ours");
      theirs.add("published");
    }
    for (List<String> column : columns) {
      Optional<Pooled> place = at(row, column);
      if (place
          .filter(own -> own.shortfall() == best.getOrDefault(contest(row, column), Double.NaN))
          .isPresent()) {
        table.embolden(table.rows().size(), ours.size());
      }
      Optional<PublishedValue> published =
          place.flatMap(
              own ->
                  request
                      .publishedFor(
                          own.rows().get(0).cell(), own.rows().get(0).series(), own.measure().key())
                      .map(found -> new PublishedValue(found, own)));
      published.map(PublishedValue::row).ifPresent(placed::add);
      published.filter(PublishedValue::isJudged).ifPresent(judged::add);
      ours.add(place.map(this::text).orElse(""));
      theirs.add(published.map(value -> value.text(request.show())).orElse(""));
    }
    table.rows().add(ours);
    if (theirs.stream().skip(table.labelColumns()).anyMatch(text -> !text.isEmpty())) {
      table.rows().add(theirs);
    }
  }

  private String text(Pooled place) {
    double value = place.value();
    double beside =
        switch (request.show()) {
          case VALUE -> Double.NaN;
          case SE -> place.error();
          case CI -> place.ci95();
          case SD -> place.deviation();
        };
    boolean count = value == Math.rint(value) && Double.isNaN(place.error());
    int decimals =
        count
            ? 0
            : request.digits() >= 0
                ? request.digits()
                : (int)
                    Math.max(
                        0, DIGITS - 1 - Math.floor(Math.log10(value == 0 ? 1 : Math.abs(value))));
    return (place.hasFailures() ? "! " : "")
        + text(value, decimals)
        + (!Double.isFinite(beside)
            ? ""
            : request.show() == TableRequest.Show.CI
                ? " ± " + text(beside, decimals)
                : " (" + text(beside, decimals) + ")");
  }

  private String text(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return Math.abs(value) >= 1e7 || (request.digits() < 0 && decimals > 7)
        ? Text.format("%.2e", value)
        : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  String title() {
    return request.title().isEmpty()
        ? request.values().stream()
            .map(key -> layout.labels().getOrDefault(key, new Measure(key).label()))
            .collect(Collectors.joining(", ", "Table of ", ""))
        : request.title();
  }

  /** For the first few columns that have published values, how many of those agree. */
  String agreement() {
    return Groups.of(
            judged,
            value ->
                value.ours().rows().get(0).name()
                    + (value.ours().measure().key().equals(judged.get(0).ours().measure().key())
                        ? ""
                        : " " + value.ours().measure().key()))
        .entrySet()
        .stream()
        .limit(MOST_TALLIES)
        .map(
            group ->
                group.getKey()
                    + " "
                    + group.getValue().stream().filter(PublishedValue::agrees).count()
                    + "/"
                    + group.getValue().size())
        .collect(Collectors.joining(", "));
  }

  Page.Section section() {
    String caption =
        findings.manifest().effort()
            + "."
            + switch (request.show()) {
              case VALUE -> "";
              case SE -> " In brackets is the Monte Carlo standard error.";
              case CI -> " ± is a 95% Monte Carlo interval.";
              case SD -> " In brackets is the standard deviation.";
            }
            + (layout.pool().isEmpty()
                ? ""
                : " Each value is the "
                    + (layout.least() ? "least" : "mean")
                    + " over "
                    + String.join(" and ", Lists.transform(layout.pool(), layout::label))
                    + ".")
            + (table.bold().isEmpty()
                ? ""
                : " Bold is the best value, which need not be a significant win.")
            + (table.rows().stream().flatMap(List::stream).anyMatch(text -> text.startsWith("! "))
                ? " A value with ! leaves out failed fits."
                : "")
            + (judged.isEmpty() ? "" : " " + tally() + "; ≠ marks the others.")
            + (unplaced().isEmpty() ? "" : " " + unplaced());
    return new Page.Section(
        Figure.fileName(title()),
        title(),
        List.of(caption),
        List.of(table),
        List.of(),
        List.of(),
        OptionalDouble.of(layout.width()));
  }

  /** A misspelt label must not lose a published value in silence. */
  String unplaced() {
    long count = request.published().stream().filter(row -> !placed.contains(row)).count();
    return count == 0
        ? ""
        : Text.count(count, "published value")
            + (count == 1 ? " matches" : " match")
            + " no place in this table.";
  }

  /** Empty if nothing is published. */
  String tally() {
    return judged.isEmpty()
        ? ""
        : judged.stream().filter(PublishedValue::agrees).count()
            + " of "
            + judged.size()
            + " published values agree with ours within the joint 95% interval";
  }
}
