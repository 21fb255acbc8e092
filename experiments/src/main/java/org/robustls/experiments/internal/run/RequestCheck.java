package org.robustls.experiments.internal.run;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.findings.Axes;
import org.robustls.findings.FigureRequest;
import org.robustls.findings.Layout;
import org.robustls.findings.Manifest;
import org.robustls.findings.Pivot;
import org.robustls.findings.TableRequest;
import org.robustls.findings.Variable;

/** Refuses, before any work, a table or a figure that could not be made. */
record RequestCheck(SuiteDefinition suite, List<Manifest.Cell> cells) {
  void run() {
    for (FigureRequest figure : suite.requests().figures()) {
      at(
          "the figure of " + Text.shorten(figure.y()) + " against " + Text.shorten(figure.x()),
          () -> check(figure));
    }
    for (TableRequest table : suite.requests().tables()) {
      at(
          "the table '"
              + Text.shorten(table.title().isEmpty() ? table.values().get(0) : table.title())
              + "'",
          () -> check(table));
    }
  }

  private static void at(String place, Runnable check) {
    try {
      check.run();
    } catch (InvalidInputException e) {
      throw e.at(place);
    }
  }

  private void check(FigureRequest figure) {
    List<Manifest.Cell> shown = cells.stream().filter(figure::shows).toList();
    if (shown.isEmpty()) {
      throw Suggestions.unknown(
          "scenario",
          figure.scenario(),
          cells.stream().map(Manifest.Cell::scenario).distinct().toList());
    }
    if (figure.kind() == FigureRequest.Kind.LINE) {
      Variable across = Variable.named(figure.x(), shown);
      Axes.require(figure.layout(), shown);
      if (!figure.layout().rows().isEmpty()) {
        // Each line must have one point at each x.
        Pivot.of(
            figure.layout().with(figure.layout().rows(), List.of(across.path(), Axes.ESTIMATOR)),
            List.of(figure.y()),
            shown);
      }
    } else {
      figure.pivot(cells);
    }
    requireMeasure(figure.y());
    requireEstimators(Iterables.concat(figure.estimators(), figure.highlight()), shown);
  }

  private void check(TableRequest table) {
    table.values().forEach(this::requireMeasure);
    requireEstimators(table.layout().where().getOrDefault(Axes.ESTIMATOR, List.of()), cells);
    Pivot pivot = Pivot.of(table.layout(), table.values(), cells);
    List<String> keys =
        table.published().stream()
            .flatMap(row -> row.keySet().stream())
            .distinct()
            .filter(key -> !TableRequest.NUMBERS.contains(key))
            .toList();
    at("its published values", () -> Axes.require(Layout.PLAIN.with(keys, List.of()), cells));
    if (!table.published().isEmpty()
        && pivot.places().values().stream()
            .flatMap(List::stream)
            .noneMatch(
                entry ->
                    table
                        .publishedFor(
                            cells.get(entry.cell()),
                            cells.get(entry.cell()).series().get(entry.series()),
                            entry.measure())
                        .isPresent())) {
      throw new InvalidInputException(
          "no published row matches a result in " + String.join(", ", keys));
    }
  }

  private void requireMeasure(String wanted) {
    List<String> measures =
        Stream.concat(
                FigureRequest.OF_THE_RISK.stream(),
                suite.cells().stream()
                    .flatMap(cell -> cell.study().metrics().stream())
                    .map(metric -> MetricUse.name(metric.spec()))
                    .distinct())
            .toList();
    if (measures.stream().noneMatch(name -> wanted.equals(name) || wanted.startsWith(name + "/"))) {
      throw Suggestions.unknown("measure", wanted, measures);
    }
  }

  private static void requireEstimators(Iterable<String> names, List<Manifest.Cell> shown) {
    List<Manifest.Series> series = shown.stream().flatMap(cell -> cell.series().stream()).toList();
    for (String name : names) {
      if (series.stream().noneMatch(one -> FigureRequest.names(List.of(name), one))) {
        throw Suggestions.unknown(
            "estimator", name, series.stream().map(Manifest.Series::name).distinct().toList());
      }
    }
  }
}
