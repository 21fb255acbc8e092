package org.robustls.reports.internal;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.robustls.core.plugin.Spec;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Row;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/**
 * Mean excess risk against n, for each family of cells that differ in n alone, with their bounds.
 */
final class SizePlots {
  private SizePlots() {}

  static List<Figure> of(List<Findings.CellRows> cells, List<String> estimators) {
    List<Figure> plots = new ArrayList<>();
    for (List<Findings.CellRows> members :
        Groups.of(cells, cell -> cell.cell().family()).values()) {
      List<Findings.CellRows> family =
          members.stream().sorted(Comparator.comparingInt(cell -> cell.cell().n())).toList();
      Manifest.Cell first = family.get(0).cell();
      if (family.size() > 1 || !first.bounds().isEmpty()) {
        Chart chart = new Chart(first.family(), "n", "excess risk").logarithmic(true, true);
        // Of many values of ε, which have a figure of their own, only the largest is drawn here.
        List<BoundAt> bounds = BoundAt.of(family);
        List<BoundAt> drawn =
            QuantilePlots.suits(bounds) ? QuantilePlots.atLargestEpsilon(bounds) : bounds;
        addEstimators(
            chart,
            without(Sets.difference(subjects(bounds), subjects(drawn)), family),
            estimators,
            first.bounds().isEmpty() ? "" : ": mean");
        addBounds(chart, drawn, estimators.size());
        plots.add(Figure.titled("risk against n", chart.picture()));
      }
    }
    return plots;
  }

  private static Set<String> subjects(List<BoundAt> bounds) {
    return bounds.stream().map(at -> at.bound().estimator()).collect(Collectors.toSet());
  }

  private static List<Findings.CellRows> without(
      Set<String> estimators, List<Findings.CellRows> family) {
    return family.stream()
        .map(
            cell ->
                new Findings.CellRows(
                    cell.cell(),
                    cell.rows().stream()
                        .filter(row -> !estimators.contains(row.estimator()))
                        .toList(),
                    cell.best()))
        .toList();
  }

  private static void addEstimators(
      Chart chart, List<Findings.CellRows> family, List<String> estimators, String suffix) {
    List<Row> all = family.stream().flatMap(cell -> cell.rows().stream()).toList();
    for (Map.Entry<String, List<Row>> line :
        Groups.of(all, row -> lineName(row, family)).entrySet()) {
      List<Row> rows = line.getValue();
      chart.add(
          "",
          Trace.of(
                  Row.flagged(line.getKey() + suffix, rows.stream().mapToInt(Row::failures).sum()),
                  estimators.indexOf(rows.get(0).name()),
                  Trace.Mark.MARKED_LINE,
                  rows.stream().map(row -> new Point(row.n(), row.mean(), row.ci95())))
              .of(rows.get(0).name()));
    }
  }

  /**
   * An α or a number of blocks that a theorem sets for each n must not split its estimator's line.
   */
  private static String lineName(Row row, List<Findings.CellRows> family) {
    String name = Spec.parse(row.estimator()).name();
    List<Row> tuned =
        family.stream()
            .flatMap(cell -> cell.rows().stream())
            .filter(
                other ->
                    other.series().label().isEmpty()
                        && Spec.parse(other.estimator()).name().equals(name))
            .filter(
                other -> family.stream().anyMatch(cell -> cell.row(other.estimator()).isEmpty()))
            .toList();
    boolean oneACell = tuned.stream().map(Row::n).distinct().count() == tuned.size();
    return oneACell && tuned.contains(row) ? name + " (tuned for each n)" : row.name();
  }

  private static void addBounds(Chart chart, List<BoundAt> bounds, int firstStyle) {
    int style = firstStyle;
    for (Map.Entry<String, List<BoundAt>> line :
        Groups.of(bounds, at -> at.name() + ", " + at.statistic()).entrySet()) {
      chart.add(
          line.getKey(),
          style++,
          line.getValue().get(0).mark(),
          line.getValue().stream().map(at -> at.point(at.bound().value())));
    }
    // The means are drawn already, and bounds on one quantile share its rings.
    List<BoundAt> simulated =
        bounds.stream()
            .filter(at -> at.bound().confidence() != null && at.bound().empirical() != null)
            .toList();
    for (Map.Entry<String, List<BoundAt>> line :
        Groups.of(simulated, at -> at.truth() + " " + at.statistic()).entrySet()) {
      chart.add(
          line.getKey(),
          style++,
          Trace.Mark.RINGS,
          line.getValue().stream().map(at -> at.point(at.bound().empirical())).distinct());
    }
  }
}
