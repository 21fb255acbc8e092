package org.robustls.designs.internal;

import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;
import org.robustls.designs.spi.Moments;

/** A basis on [0, 1]: moments by quadrature, suprema by search. */
final class CurveLaw extends PointLaw {
  private final CurveDesign design;

  CurveLaw(Risk risk, CurveDesign design) {
    super(risk, design.nodes(), design.weights(), design.sigma());

    this.design = design;
  }

  /** The supremum of a function of the features and the curve, piece by piece since it may jump. */
  private double supremum(BiFunction<double[], Double, Double> function) {
    double[] features = new double[design.dimension()];
    int pieces = design.basis().pieces();
    return Maxima.ofPieces(
        IntStream.range(0, pieces)
            .<DoubleUnaryOperator>mapToObj(
                piece ->
                    share -> {
                      double x = (piece + 1e-12 + share * (1 - 2e-12)) / pieces;
                      design.basis().functions().at(x, features);
                      return function.apply(features, CurveDesign.curve(x));
                    })
            .toList());
  }

  @Override
  public Optional<Known> largestLeverage() {
    Cholesky factor = new Cholesky(design.dimension());
    factor.factor(design.gram(), 0);
    double supremum =
        supremum((features, curve) -> Math.pow(Vectors.norm(factor.forward(features)), 2));
    // Most bases have a whole number here, which rounding would leave just beside.
    return Known.exactly(
        Math.abs(supremum - Math.rint(supremum)) < 1e-10 * supremum
            ? Math.rint(supremum)
            : supremum);
  }

  @Override
  public Optional<Known> largestConditionalError() {
    double[] optimum = risk.optimum();
    return Known.exactly(
        supremum(
            (features, curve) -> conditionalMoment(curve - Vectors.dot(features, optimum), 2)));
  }

  @Override
  public Optional<Known> exponentialMoment(double a) {
    double[] optimum = risk.optimum();
    return Known.atMost(
        Math.exp(
                supremum((features, curve) -> Math.abs(curve - Vectors.dot(features, optimum))) / a)
            * Law.twoSided(risk.noise(), design.sigma() / a));
  }

  /** The upper bounds of sections 3.2.3 and 3.2.4. */
  @Override
  public Map<String, Known> others() {
    Map<String, Known> bounds = new LinkedHashMap<>(super.others());
    double stability = 1 / Doubles.min(Matrices.eigenvalues(design.gram()));
    double product =
        Math.sqrt(stability * supremum((features, unused) -> Vectors.dot(features, features)));
    bounds.put("chi_bounded", upperBound(product));
    bounds.put(
        "kappa_bounded",
        upperBound(product / Math.sqrt((1 + risk.lambda() * stability) * Vectors.sum(factors()))));
    if (design.eta() > 1) {
      Moments assumed = Risk.of(design.uniform(), risk.noise(), risk.lambda(), null).moments();
      bounds.put(
          "chi_adaptive",
          upperBound(Math.pow(design.eta(), 1.5) * assumed.chi().orElseThrow().value()));
      bounds.put(
          "kappa_adaptive",
          upperBound(Math.pow(design.eta(), 3.5) * assumed.kappa().orElseThrow().value()));
    }
    return bounds;
  }
}
