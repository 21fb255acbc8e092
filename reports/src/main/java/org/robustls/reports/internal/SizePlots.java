package org.robustls.reports.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.text.Text;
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

  private record BoundAt(int n, Manifest.BoundRow bound) {
    String name() {
      return bound.bound()
          + ": "
          + bound.kind()
          + (bound.asymptotic() ? " (asymptotic)" : "")
          + ", "
          + statistic();
    }

    String statistic() {
      return bound.confidence() == null
          ? "mean"
          : Text.exact(Math.rint(1e10 * bound.confidence()) / 1e8) + "% quantile";
    }

    /** Its estimator may be tuned for each n. */
    String truth() {
      return Spec.parse(bound.estimator()).name() + ": simulated " + statistic();
    }

    Trace.Mark mark() {
      return switch (bound.kind()) {
        case Manifest.BoundRow.UPPER -> Trace.Mark.DASHED;
        case Manifest.BoundRow.EXACT -> Trace.Mark.LINE;
        default -> Trace.Mark.DOTTED;
      };
    }

    Point point(@Nullable Double value) {
      return new Point(n, value == null ? Double.NaN : value);
    }
  }

  static List<Figure> of(List<Findings.CellRows> cells, List<String> estimators) {
    List<Figure> plots = new ArrayList<>();
    for (List<Findings.CellRows> members :
        Groups.of(cells, cell -> cell.cell().family()).values()) {
      List<Findings.CellRows> family =
          members.stream().sorted(Comparator.comparingInt(cell -> cell.cell().n())).toList();
      Manifest.Cell first = family.get(0).cell();
      if (family.size() > 1 || !first.bounds().isEmpty()) {
        Chart chart = new Chart(first.family(), "n", "excess risk").logarithmic(true, true);
        addEstimators(chart, family, estimators, first.bounds().isEmpty() ? "" : ": mean");
        addBounds(chart, family, estimators.size());
        plots.add(Figure.titled("risk against n", chart.picture()));
      }
    }
    return plots;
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

  private static void addBounds(Chart chart, List<Findings.CellRows> family, int firstStyle) {
    List<BoundAt> applying = new ArrayList<>();
    for (Findings.CellRows cell : family) {
      for (Manifest.BoundRow bound : cell.cell().bounds()) {
        if (bound.value() != null) {
          applying.add(new BoundAt(cell.cell().n(), bound));
        }
      }
    }
    int style = firstStyle;
    for (List<BoundAt> line : Groups.of(applying, BoundAt::name).values()) {
      chart.add(
          line.get(0).name(),
          style++,
          line.get(0).mark(),
          line.stream().map(at -> at.point(at.bound.value())));
    }
    // The means are drawn already, and bounds on one quantile share its rings.
    List<BoundAt> simulated =
        applying.stream()
            .filter(at -> at.bound.confidence() != null && at.bound.empirical() != null)
            .toList();
    for (List<BoundAt> line : Groups.of(simulated, BoundAt::truth).values()) {
      chart.add(
          line.get(0).truth(),
          style++,
          Trace.Mark.RINGS,
          line.stream().map(at -> at.point(at.bound.empirical())).distinct());
    }
  }
}
