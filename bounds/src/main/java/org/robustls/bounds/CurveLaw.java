package org.robustls.bounds;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.robustls.core.internal.linear.Cholesky;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.internal.CurveDesign;

/** A basis on [0, 1]: moments by quadrature, suprema by search. */
final class CurveLaw extends PointLaw {
  private final Risk risk;
  private final CurveDesign design;

  CurveLaw(Risk risk, CurveDesign design) {
    super(risk, design.nodes(), design.weights(), design.sigma());
    this.risk = risk;
    this.design = design;
  }

  /** The supremum of a function of the features and the curve, piece by piece since it may jump. */
  static double supremum(CurveDesign design, BiFunction<double[], Double, Double> function) {
    double[] features = new double[design.dimension()];
    int pieces = design.basis().pieces();
    return IntStream.range(0, pieces)
        .mapToDouble(
            piece ->
                Maxima.onUnitInterval(
                    share -> {
                      double x = (piece + 1e-12 + share * (1 - 2e-12)) / pieces;
                      design.basis().functions().at(x, features);
                      return function.apply(features, CurveDesign.curve(x));
                    },
                    16))
        .max()
        .orElseThrow();
  }

  @Override
  public double largestLeverage() {
    Cholesky factor = new Cholesky(design.dimension());
    factor.factor(design.gram(), 0);
    double supremum =
        supremum(design, (features, curve) -> Math.pow(Vectors.norm(factor.forward(features)), 2));
    // Most bases have a whole number here, which rounding would leave just beside.
    return Math.abs(supremum - Math.rint(supremum)) < 1e-10 * supremum
        ? Math.rint(supremum)
        : supremum;
  }

  @Override
  public double largestConditionalError() {
    double[] optimum = risk.optimum();
    return supremum(
        design, (features, curve) -> conditionalMoment(curve - Vectors.dot(features, optimum), 2));
  }

  @Override
  public double exponentialMoment(double a) {
    double[] optimum = risk.optimum();
    return Math.exp(
            supremum(design, (features, curve) -> Math.abs(curve - Vectors.dot(features, optimum)))
                / a)
        * Law.twoSided(risk.noise(), design.sigma() / a);
  }
}
