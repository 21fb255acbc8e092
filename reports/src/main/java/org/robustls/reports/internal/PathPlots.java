package org.robustls.reports.internal;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelMatrix;
import org.robustls.estimators.PenaltyPath;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/** A penalised fit's coefficients, and its held-out error, against the penalty. */
final class PathPlots {
  private static final int MOST_NAMED = 7;
  private static final int MOST_DRAWN = 200;
  private static final int GREY = 6;
  private static final double FAINT = 0.2;

  private final PenaltyPath path;
  private final ModelMatrix matrix;

  PathPlots(PenaltyPath path, ModelMatrix matrix) {
    this.path = path;
    this.matrix = matrix;
  }

  Page.Section section() {
    Stream<Chart> charts =
        path.heldOutErrors().length == 0
            ? Stream.of(coefficients())
            : Stream.of(coefficients(), errors());
    return Page.Section.ofPlots(
        "path",
        "Path of penalties",
        "Each coefficient is shown times its feature's standard deviation. The first "
            + MOST_NAMED
            + " to enter are named, and at most "
            + MOST_DRAWN
            + " are drawn.",
        path.penalties()[0] > 0
            ? charts.map(chart -> Figure.titled("", chart.picture())).toList()
            : List.of());
  }

  private Chart coefficients() {
    DataSet data = matrix.data();
    int[] entering =
        path.coefficients().stream()
            .flatMapToInt(fit -> Arrays.stream(Vectors.where(fit.length, j -> fit[j] != 0)))
            .distinct()
            .filter(j -> j > 0 || !data.hasFreeIntercept())
            .limit(MOST_DRAWN)
            .toArray();
    Chart chart =
        new Chart("Coefficients", "penalty", "standardised coefficient").logarithmic(true, false);
    List<String> names = matrix.names();
    DoubleStream.Builder drawn = DoubleStream.builder().add(0);
    for (int k = 0; k < entering.length; k++) {
      int j = entering[k];
      double deviation = deviation(data.column(j));
      double[] values =
          path.coefficients().stream().mapToDouble(fit -> fit[j] * deviation).toArray();
      Arrays.stream(values).forEach(drawn);
      Stream<Point> points = Chart.points(path.penalties(), values);
      chart.add(
          "",
          k < MOST_NAMED
              ? Trace.of(names.get(j), k, Trace.Mark.LINE, points)
              : Trace.of("the others", GREY, Trace.Mark.LINE, points).weighted(FAINT));
    }
    return withChoice(chart, drawn.build().toArray());
  }

  private static double deviation(double[] values) {
    return Vectors.norm(
            Vectors.minus(
                values, Vectors.filled(values.length, Vectors.sum(values) / values.length)))
        / Math.sqrt(values.length);
  }

  private Chart errors() {
    return withChoice(
        new Chart("Cross-validation", "penalty", "mean held-out loss")
            .logarithmic(true, false)
            .add(
                "held-out rows",
                0,
                Trace.Mark.LINE,
                Chart.points(path.penalties(), path.heldOutErrors())),
        path.heldOutErrors());
  }

  private Chart withChoice(Chart chart, double[] heights) {
    return chart.add(
        "this fit",
        GREY,
        Trace.Mark.DASHED,
        Chart.points(
            Vectors.filled(2, path.chosen()),
            new double[] {Doubles.min(heights), Doubles.max(heights)}));
  }
}
