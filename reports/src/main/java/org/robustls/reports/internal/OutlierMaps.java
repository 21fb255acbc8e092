package org.robustls.reports.internal;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.models.FittedModel;
import org.robustls.models.RowDiagnostics;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/**
 * Residuals against how far out the features lie (Rousseeuw and Van Zomeren, 1990). Rows far to the
 * right hold the fit, and those far from zero as well move it most.
 *
 * @param shown the rows to draw, besides those farthest out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record OutlierMaps(FittedModel fitted, int[] shown) {
  /** The usual rule of thumb, in mean leverages. */
  private static final double HIGH_LEVERAGE = 3;

  private static final double LARGE_RESIDUAL = 2.5;
  private static final int MOST_LISTED = 20;

  Page.Section section() {
    RowDiagnostics rows = fitted.rows();
    double[] residuals = rows.standardisedResiduals();
    List<String> paragraphs = new ArrayList<>();
    List<Figure> plots = new ArrayList<>();
    if (rows.distanceFeatures().isEmpty()) {
      paragraphs.add(
          "There are no robust distances: they need from 1 to 50 features that are no indicators"
              + " and vary on most rows, and over twice as many rows.");
    } else {
      double[] distances = rows.robustDistances();
      IntPredicate far = i -> distances[i] > rows.distanceCutoff();
      IntPredicate off = i -> Math.abs(residuals[i]) > LARGE_RESIDUAL;
      paragraphs.add(
          "Robust distances are those of the minimum covariance determinant of "
              + String.join(", ", rows.distanceFeatures())
              + ". Outliers cannot mask each other in them, as they can in leverages.");
      paragraphs.add(listed("Bad leverage points, far out and off the fit", far.and(off)));
      paragraphs.add(
          listed("Good leverage points, far out and near the fit", far.and(off.negate())));
      paragraphs.add(listed("Vertical outliers, only off the fit", far.negate().and(off)));
      plots.add(map("Robust distance", distances, rows.distanceCutoff(), residuals));
    }
    double[] leverages = rows.leverages();
    if (Vectors.allFinite(leverages)) {
      double high = HIGH_LEVERAGE * Vectors.sum(leverages) / leverages.length;
      plots.add(map("Leverage", leverages, high < 1 ? high : Double.NaN, residuals));
    }
    return new Page.Section(
        "outliers", "Outliers and leverage", paragraphs, List.of(), plots, List.of());
  }

  private String listed(String kind, IntPredicate test) {
    int[] rows = Vectors.where(fitted.matrix().data().rows(), test);
    return kind
        + ": "
        + (rows.length == 0
            ? "none"
            : (rows.length == 1 ? "line " : "lines ")
                + Arrays.stream(rows)
                    .limit(MOST_LISTED)
                    .mapToObj(i -> "" + fitted.matrix().line(i))
                    .collect(Collectors.joining(", "))
                + (rows.length > MOST_LISTED
                    ? " and " + (rows.length - MOST_LISTED) + " more"
                    : ""))
        + ".";
  }

  private Figure map(String title, double[] across, double cutoff, double[] residuals) {
    double[] weights = fitted.rows().weights();
    Stream<Integer> farthest =
        IntStream.range(0, across.length)
            .boxed()
            .collect(
                Comparators.greatest(
                    FitPage.EXTREMES, Comparator.comparingDouble((Integer i) -> across[i])))
            .stream();
    int[] rows =
        IntStream.concat(Arrays.stream(shown), farthest.mapToInt(i -> i)).distinct().toArray();
    IntFunction<Point> point = i -> new Point(across[i], residuals[i]);
    DoubleSummaryStatistics height =
        DoubleStream.concat(
                Arrays.stream(residuals).filter(Double::isFinite),
                DoubleStream.of(-LARGE_RESIDUAL, LARGE_RESIDUAL))
            .summaryStatistics();
    double right = cutoff > Doubles.max(across) ? cutoff : Doubles.max(across);
    Chart chart =
        new Chart(title, title.toLowerCase(Locale.ROOT), "standardised residual")
            .add("rows", 0, Trace.Mark.CLOUD, Arrays.stream(rows).mapToObj(point))
            .add(
                "weight below one half",
                1,
                Trace.Mark.RINGS,
                Arrays.stream(rows).filter(i -> weights[i] < 0.5).mapToObj(point))
            .add(
                "cutoffs",
                0,
                Trace.Mark.DASHED,
                Stream.of(new Point(cutoff, height.getMin()), new Point(cutoff, height.getMax())));
    for (double edge : new double[] {-LARGE_RESIDUAL, LARGE_RESIDUAL}) {
      chart.add(
          "cutoffs", 0, Trace.Mark.DASHED, Stream.of(new Point(0, edge), new Point(right, edge)));
    }
    return Figure.titled("", chart.picture());
  }
}
