package org.robustls.experiments.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.text.Text;
import org.robustls.core.plugin.Plugins;
import org.robustls.designs.Risk;
import org.robustls.designs.internal.CurveDesign;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.noise.spi.NoiseModel;

/** Figures 1 and 2 of the paper, on samples of our own. */
final class PaperFigures {
  private static final int PANELS = 6;
  private static final int CURVE_POINTS = 200;

  private PaperFigures() {}

  static List<Page.Section> sections(long seed) {
    Plugins plugins = Plugins.load();
    return List.of(
        figure(1, plugins, "ts:d=10", "mixture:p=0.005,rho=0.4", 1000, seed),
        figure(2, plugins, "ts:d=2", "heavy-tailed", 200, seed));
  }

  private static Page.Section figure(
      int number, Plugins plugins, String designSpec, String noiseSpec, int n, long seed) {
    CurveDesign design = (CurveDesign) plugins.create(Design.KIND, designSpec);
    NoiseModel noise = plugins.create(NoiseModel.KIND, noiseSpec);
    Estimator minMax = plugins.create(Estimator.KIND, "minmax");
    Risk risk = Risk.of(design, noise);
    List<String> panels = new ArrayList<>();
    for (int draw = 0; draw < 1000 && panels.size() < PANELS; draw++) {
      double[] inputs = design.inputs(n, RandomStream.of(seed, "figure " + number, draw));
      DataSet sample = design.sample(n, noise, RandomStream.of(seed, "figure " + number, draw));
      Fit fit = minMax.fit(sample);
      double[] ols = Estimators.leastSquares(sample).coefficients();
      double[] kept = fit.weights().orElseThrow();
      if (fit.rowsTrimmed() > 0) {
        panels.add(
            new Chart(
                    fit.rowsTrimmed()
                        + " trimmed. Excess risk: min-max "
                        + Text.rounded(risk.excess(fit.coefficients()), 3)
                        + ", OLS "
                        + Text.rounded(risk.excess(ols), 3),
                    "x",
                    "y")
                .add(
                    "data",
                    0,
                    Chart.Mark.CLOUD,
                    IntStream.range(0, n)
                        .mapToObj(i -> new Chart.Point(inputs[i], sample.response()[i])))
                .add(
                    "trimmed",
                    1,
                    Chart.Mark.RINGS,
                    IntStream.range(0, n)
                        .filter(i -> kept[i] == 0)
                        .mapToObj(i -> new Chart.Point(inputs[i], sample.response()[i])))
                .add("true curve", 6, Chart.Mark.LINE, curve(CurveDesign::curve))
                .add("OLS", 0, Chart.Mark.DASHED, curve(fitted(design, ols)))
                .add("min-max", 1, Chart.Mark.DASHED, curve(fitted(design, fit.coefficients())))
                .svg());
      }
    }
    return Page.Section.ofPlots(
        "figure-" + number,
        "The paper's Figure " + number,
        designSpec
            + ", "
            + noiseSpec
            + ", n="
            + n
            + ": the first six samples in which min-max trims, whether or not that helps.",
        panels);
  }

  private static DoubleUnaryOperator fitted(CurveDesign design, double[] coefficients) {
    return x -> -design.at(new double[] {x}, new double[1]).residuals(coefficients)[0];
  }

  private static Stream<Chart.Point> curve(DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, CURVE_POINTS)
        .mapToDouble(k -> (double) k / CURVE_POINTS)
        .mapToObj(x -> new Chart.Point(x, function.applyAsDouble(x)));
  }
}
