package org.robustls.reports.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/** A bound in a cell of n rows, as plots name and draw it. */
record BoundAt(int n, Manifest.BoundRow bound) {
  /** Those that apply. */
  static List<BoundAt> of(List<Findings.CellRows> cells) {
    return cells.stream()
        .map(Findings.CellRows::cell)
        .flatMap(
            cell ->
                cell.bounds().stream()
                    .filter(bound -> bound.value() != null)
                    .map(bound -> new BoundAt(cell.n(), bound)))
        .toList();
  }

  String name() {
    return bound.bound() + ": " + bound.kind() + (bound.asymptotic() ? " (asymptotic)" : "");
  }

  String statistic() {
    return bound.confidence() == null
        ? "mean"
        : Text.exact(Math.rint(1e10 * bound.confidence()) / 1e8) + "% quantile";
  }

  /** Its estimator may be tuned for each n. */
  String truth() {
    return Spec.parse(bound.estimator()).name() + ": simulated";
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
