package org.robustls.reports.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.support.text.TextTable;
import org.robustls.models.FittedModel;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Picture;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/** One fit as a page with its residuals, weights and Q-Q plot. */
public record FitPage(FittedModel fitted) {

  private static final int MOST_POINTS = 4000;
  static final int EXTREMES = 200;

  public String html() {
    double[] values = fitted.fittedValues();
    double[] residuals = fitted.rows().residuals();
    int n = residuals.length;
    double[] weights = fitted.rows().weights();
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
    OutlierMaps maps = new OutlierMaps(fitted, shown);

    Page page =
        new Page(
            "Fit of " + fitted.model().target(),
            Stream.concat(
                    fitted.facts().stream(),
                    fitted.warnings().stream().map(warning -> "Warning: " + warning))
                .toList(),
            List.of(),
            List.of(
                new Page.Section(
                    "coefficients",
                    "Coefficients",
                    Stream.concat(Stream.of(legend()), fitted.footnotes().stream()).toList(),
                    List.of(TextTable.of(1, fitted.coefficientCells())),
                    List.of(),
                    List.of()),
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
                maps.section(),
                Page.Section.ofTable(
                    "rows",
                    "Rows of least weight",
                    "A weight of 0 means trimmed.",
                    TextTable.of(0, fitted.downWeightedCells()))));
    return page.html();
  }

  private String legend() {
    return fitted.selects()
        ? "All others are zero."
        : fitted.leastSquares().isPresent()
            ? "Columns marked OLS belong to least squares."
            : "A p-value is below 1 − the level exactly when its interval leaves out zero.";
  }
}
