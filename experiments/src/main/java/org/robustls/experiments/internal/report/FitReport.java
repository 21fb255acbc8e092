package org.robustls.experiments.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.text.Text;
import org.robustls.core.internal.text.TextTable;
import org.robustls.estimators.Fit;
import org.robustls.models.FittedModel;

/** One fit as text, and as a page with its residuals, weights and Q-Q plot. */
public record FitReport(FittedModel fitted) {
  private static final int MOST_LISTED = 10;
  private static final int MOST_POINTS = 4000;
  private static final int EXTREMES = 200;

  private List<String> facts() {
    Fit fit = fitted.fit();
    List<String> facts =
        new ArrayList<>(
            List.of(
                fitted.model().estimator()
                    + " fit of "
                    + fitted.model().target()
                    + ": "
                    + fit.status(),
                "rows used: "
                    + fitted.matrix().data().rows()
                    + ", missing: "
                    + fitted.matrix().rowsMissing()
                    + ", trimmed: "
                    + fit.rowsTrimmed(),
                "standard errors: " + fitted.inferenceMethod()));
    Map<String, Double> numbers = new LinkedHashMap<>();
    fit.scale().ifPresent(scale -> numbers.put("scale", scale));
    numbers.putAll(fit.diagnostics());
    facts.add(
        numbers.entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + ": "
                        + (entry.getValue() == Math.rint(entry.getValue())
                            ? Text.exact(entry.getValue())
                            : Text.rounded(entry.getValue(), 5)))
            .collect(Collectors.joining(", ")));
    return facts;
  }

  private TextTable coefficients() {
    TextTable table =
        new TextTable(1, "coefficient", "estimate", "std. error", "95% lower", "95% upper");
    fitted
        .coefficients()
        .forEach(
            row ->
                table.add(
                    row.name(),
                    Text.rounded(row.estimate(), 7),
                    Text.rounded(row.standardError(), 4),
                    Text.rounded(row.lower(), 5),
                    Text.rounded(row.upper(), 5)));
    return table;
  }

  private TextTable downWeighted() {
    TextTable table = new TextTable(0, "line", "weight", "residual");
    fitted
        .downWeighted(MOST_LISTED)
        .forEach(
            row ->
                table.add(
                    "" + row.line(),
                    Text.rounded(row.weight(), 3),
                    Text.rounded(row.residual(), 5)));
    return table;
  }

  public String text() {
    TextTable rows = downWeighted();
    return facts().stream().map(Text::printable).collect(Collectors.joining("\n", "", "\n\n"))
        + coefficients().plain()
        + (rows.rows().isEmpty() ? "" : "\nRows of least weight (0 is trimmed):\n" + rows.plain());
  }

  public void write(Path file) {
    double[] values = fitted.fittedValues();
    double[] residuals = Vectors.minus(fitted.matrix().data().response(), values);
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
    List<String> plots =
        List.of(
            new Chart("Residuals", "fitted value", "residual")
                .add(
                    "rows",
                    0,
                    Chart.Mark.CLOUD,
                    Arrays.stream(shown).mapToObj(i -> new Chart.Point(values[i], residuals[i])))
                .add(
                    "weight below one half",
                    1,
                    Chart.Mark.RINGS,
                    Arrays.stream(shown)
                        .filter(i -> weights[i] < 0.5)
                        .mapToObj(i -> new Chart.Point(values[i], residuals[i])))
                .svg(),
            new Chart("Weights", "residual", "weight")
                .add(
                    "rows",
                    0,
                    Chart.Mark.CLOUD,
                    Arrays.stream(shown).mapToObj(i -> new Chart.Point(residuals[i], weights[i])))
                .svg(),
            new Chart("Normal Q-Q plot", "normal quantile", "residual")
                .add(
                    "rows",
                    0,
                    Chart.Mark.CLOUD,
                    Arrays.stream(ranks)
                        .mapToObj(
                            rank ->
                                new Chart.Point(
                                    normal.applyAsDouble(rank), residuals[order[rank]])))
                .add(
                    "normal with the same quartile spread",
                    0,
                    Chart.Mark.DASHED,
                    IntStream.of(0, n - 1)
                        .mapToDouble(normal)
                        .mapToObj(z -> new Chart.Point(z, residuals[order[n / 2]] + spread * z)))
                .svg());
    new Page(
            "Fit of " + fitted.model().target(),
            Stream.concat(
                    facts().stream(),
                    fitted.warnings().stream().map(warning -> "Warning: " + warning))
                .toList(),
            List.of(
                Page.Section.ofTable(
                    "coefficients",
                    "Coefficients",
                    "The 95% intervals are about what the estimator aims at.",
                    coefficients()),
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
                    plots),
                Page.Section.ofTable(
                    "rows",
                    "Rows of least weight",
                    "A weight of 0 means trimmed.",
                    downWeighted())))
        .write(file);
  }
}
