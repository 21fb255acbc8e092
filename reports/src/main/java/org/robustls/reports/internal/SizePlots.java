package org.robustls.reports.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.robustls.core.internal.text.Text;
import org.robustls.core.plugin.Spec;
import org.robustls.findings.seam.Findings;
import org.robustls.findings.seam.Manifest;
import org.robustls.findings.seam.Row;

/**
 * Mean excess risk against n, for each family of cells that differ in n alone, with their bounds.
 */
final class SizePlots {
  private SizePlots() {}

  private record BoundAt(int n, Manifest.BoundRow bound) {
    String name() {
      return bound.bound() + ", ε=" + Text.exact(bound.epsilon());
    }

    Chart.Point point(@Nullable Double value) {
      return new Chart.Point(n, value == null ? Double.NaN : value);
    }
  }

  static List<String> of(List<Findings.CellRows> cells, List<String> estimators) {
    List<String> plots = new ArrayList<>();
    for (List<Findings.CellRows> members :
        Groups.of(cells, cell -> cell.cell().family()).values()) {
      List<Findings.CellRows> family =
          members.stream().sorted(Comparator.comparingInt(cell -> cell.cell().n())).toList();
      Manifest.Cell first = family.get(0).cell();
      if (family.size() > 1 || !first.bounds().isEmpty()) {
        Chart chart = new Chart(first.family(), "n", "excess risk").logarithmic(true, true);
        addEstimators(chart, family, estimators);
        addBounds(chart, family, estimators.size());
        plots.add(chart.svg());
      }
    }
    return plots;
  }

  private static void addEstimators(
      Chart chart, List<Findings.CellRows> family, List<String> estimators) {
    List<Row> all = family.stream().flatMap(cell -> cell.rows().stream()).toList();
    for (Map.Entry<String, List<Row>> line :
        Groups.of(all, row -> lineName(row, family)).entrySet()) {
      List<Row> rows = line.getValue();
      chart.add(
          Row.flagged(line.getKey(), rows.stream().mapToInt(Row::failures).sum()),
          estimators.indexOf(rows.get(0).estimator()),
          Chart.Mark.MARKED_LINE,
          rows.stream().map(row -> new Chart.Point(row.n(), row.mean())));
    }
  }

  /** An α that a theorem sets for each n must not split its estimator's line. */
  private static String lineName(Row row, List<Findings.CellRows> family) {
    long cells = family.stream().filter(cell -> cell.row(row.estimator()).isPresent()).count();
    return family.size() > 1 && cells == 1
        ? Spec.parse(row.estimator()).name() + " (tuned for each n)"
        : row.estimator();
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
          "bound " + line.get(0).name(),
          style,
          Chart.Mark.DASHED,
          line.stream().map(at -> at.point(at.bound.value())));
      chart.add(
          "its empirical quantile",
          style++,
          Chart.Mark.RINGS,
          line.stream().map(at -> at.point(at.bound.empirical())));
    }
  }
}
