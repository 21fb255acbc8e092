package org.robustls.reports.internal;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.text.TextTable;
import org.robustls.estimators.Toolkit;
import org.robustls.models.FittedModel;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Picture;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/** One fit as a page with its residuals, weights and Q-Q plot. */
public record FitPage(FittedModel fitted) {
  /** The usual rule of thumb, in mean leverages. */
  private static final double HIGH_LEVERAGE = 3;

  private static final int MOST_POINTS = 4000;
  private static final int EXTREMES = 200;

  public String html() {
    double[] values = fitted.fittedValues();
    double[] residuals = fitted.matrix().data().residuals(fitted.fit().coefficients());
    int n = residuals.length;
    double[] weights = fitted.fit().weights().orElseGet(() -> Vectors.filled(n, 1));
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> residuals[i]))
            .mapToInt(i -> i)
            .toArray();
    int[] ranks =
        IntStream.range(0, n)
            .filter(
                rank ->
                    rank < EXTREMES || rank >= n - EXTREMES || rank % (1 + n / MOST_POINTS) == 0)
            .toArray();
    int[] shown = Arrays.stream(ranks).map(rank -> order[rank]).toArray();
    IntToDoubleFunction normal =
        rank -> NormalDistribution.of(0, 1).inverseCumulativeProbability((rank + 0.5) / n);
    double spread = (residuals[order[3 * n / 4]] - residuals[order[n / 4]]) / 1.349;
    List<Picture> plots =
        new ArrayList<>(
            List.of(
                new Chart("Residuals", "fitted value", "residual")
                    .add(
                        "rows",
                        0,
                        Trace.Mark.CLOUD,
                        Arrays.stream(shown).mapToObj(i -> new Point(values[i], residuals[i])))
                    .add(
                        "weight below one half",
                        1,
                        Trace.Mark.RINGS,
                        Arrays.stream(shown)
                            .filter(i -> weights[i] < 0.5)
                            .mapToObj(i -> new Point(values[i], residuals[i])))
                    .picture(),
                new Chart("Weights", "residual", "weight")
                    .add(
                        "rows",
                        0,
                        Trace.Mark.CLOUD,
                        Arrays.stream(shown).mapToObj(i -> new Point(residuals[i], weights[i])))
                    .picture(),
                new Chart("Normal Q-Q plot", "normal quantile", "residual")
                    .add(
                        "rows",
                        0,
                        Trace.Mark.CLOUD,
                        Arrays.stream(ranks)
                            .mapToObj(
                                rank ->
                                    new Point(normal.applyAsDouble(rank), residuals[order[rank]])))
                    .add(
                        "normal with the same quartile spread",
                        0,
                        Trace.Mark.DASHED,
                        IntStream.of(0, n - 1)
                            .mapToDouble(normal)
                            .mapToObj(z -> new Point(z, residuals[order[n / 2]] + spread * z)))
                    .picture()));
    DataSet data = fitted.matrix().data();
    if (data.rows() > data.dimension() && ColumnSpace.takes(data.dimension())) {
      plots.add(2, leverages(residuals, weights, shown));
    }

    Page page =
        new Page(
            "Fit of " + fitted.model().target(),
            Stream.concat(
                    fitted.facts().stream(),
                    fitted.warnings().stream().map(warning -> "Warning: " + warning))
                .toList(),
            List.of(),
            List.of(
                Page.Section.ofTable(
                    "coefficients",
                    "Coefficients",
                    fitted.selects()
                        ? "All others are zero."
                        : "A p-value is below 1 − the level exactly when its interval leaves out"
                            + " zero.",
                    TextTable.of(1, fitted.coefficientCells())),
                fitted
                    .fit()
                    .path()
                    .map(path -> new PathPlots(path, fitted.matrix()).section())
                    .orElseGet(() -> Page.Section.ofPlots("path", "", "", List.of())),
                Page.Section.ofPlots(
                    "diagnostics",
                    "Diagnostics",
                    shown.length == n
                        ? "Every row is drawn."
                        : shown.length
                            + " of "
                            + n
                            + " rows are drawn: the most extreme residuals, and an even share of"
                            + " the rest.",
                    plots.stream().map(plot -> Figure.titled("", plot)).toList()),
                Page.Section.ofTable(
                    "rows",
                    "Rows of least weight",
                    "A weight of 0 means trimmed.",
                    TextTable.of(0, fitted.downWeightedCells()))));
    return page.html();
  }

  /** Rows far to the right hold the fit, and those far from zero as well move it most. */
  private Picture leverages(double[] residuals, double[] weights, int[] shown) {
    DataSet data = fitted.matrix().data();
    double[] leverages = Toolkit.leverages(data);
    double high = HIGH_LEVERAGE * Vectors.sum(leverages) / data.rows();
    Stream<Integer> farthest =
        IntStream.range(0, data.rows())
            .boxed()
            .collect(
                Comparators.greatest(
                    EXTREMES, Comparator.comparingDouble((Integer i) -> leverages[i])))
            .stream();
    int[] rows =
        IntStream.concat(Arrays.stream(shown), farthest.mapToInt(i -> i)).distinct().toArray();
    IntFunction<Point> point = i -> new Point(leverages[i], residuals[i]);
    return new Chart("Leverage", "leverage", "residual")
        .add("rows", 0, Trace.Mark.CLOUD, Arrays.stream(rows).mapToObj(point))
        .add(
            "weight below one half",
            1,
            Trace.Mark.RINGS,
            Arrays.stream(rows).filter(i -> weights[i] < 0.5).mapToObj(point))
        .add(
            "three times the mean leverage",
            0,
            Trace.Mark.DASHED,
            high < 1
                ? Chart.points(
                    new double[] {high, high},
                    new double[] {Doubles.min(residuals), Doubles.max(residuals)})
                : Stream.empty())
        .picture();
  }
}
