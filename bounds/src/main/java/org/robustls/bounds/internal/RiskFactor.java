package org.robustls.bounds.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * With normal features, least squares has the excess risk ‖e‖²·B/C and the residual sum of squares
 * ‖e‖²(1 − B), where the errors e, B ~ Beta(d/2, (n − d)/2) and C ~ χ²(n − d + 1) are independent
 * (Lemma 3 of docs/proofs.md). This is the law of those factors. It needs n ≥ d + 2.
 */
final class RiskFactor {
  /**
   * From so many rows a feature on, n²B/C is χ²(d) to eight digits, and the beta function starts to
   * lose them.
   */
  private static final double MANY = 1e8;

  /** The trapezoid rule in log C has steps of at most this, as B's tail ends in a kink. */
  private static final double WIDEST_STEP = 0.02;

  /**
   * Values of C are left out once they are this much less likely, as a logarithm, than the chance
   * that is sought.
   */
  private static final double NEGLIGIBLE = 20;

  private final double epsilon;
  private final double typical;
  private final DoubleUnaryOperator betaTail;
  private final Atoms denominator;

  RiskFactor(double n, double d, double epsilon) {
    this.epsilon = epsilon;
    double freedom = n - d + 1;
    typical = d / n / freedom;
    if (n > MANY * d) {
      ChiSquaredDistribution limit = ChiSquaredDistribution.of(d);
      betaTail = x -> limit.survivalProbability(n * x);
      denominator = Atoms.of(new double[] {freedom}, new double[] {1});
      return;
    }
    betaTail = BetaDistribution.of(d / 2, (n - d) / 2)::survivalProbability;
    double step =
        Math.min(
            WIDEST_STEP * Math.sqrt(n - d),
            Math.min(Math.sqrt(2 / freedom), Math.sqrt(2 * (n - d) / (d * n))) / 2);
    DoubleUnaryOperator logDensity = u -> freedom / 2 * (u - Math.expm1(u));
    double[] logs =
        DoubleStream.of(-1, 1)
            .flatMap(
                side ->
                    DoubleStream.iterate(
                        side * step / 2,
                        u -> logDensity.applyAsDouble(u) > Math.log(epsilon) - NEGLIGIBLE,
                        u -> u + side * step))
            .toArray();
    denominator =
        Atoms.of(
            Arrays.stream(logs).map(u -> freedom * Math.exp(u)).toArray(),
            Arrays.stream(logs).map(logDensity).map(Math::exp).toArray());
  }

  /** H(z) = P(B/C > z). */
  double tail(double z) {
    return denominator.mean(c -> betaTail.applyAsDouble(z * c));
  }

  /** The largest z·H(z). Its peak lies near the mean of B/C. */
  double largestTailProduct() {
    return -Least.of(z -> -z * tail(z), typical / 8, typical * 8).value();
  }

  /** The 1 − ε quantile of the excess risk when ‖e‖² has that law. */
  double quantile(Atoms squaredErrors) {
    return exceeded(
        y -> squaredErrors.mean(squares -> tail(y / squares)), typical * squaredErrors.mode());
  }

  /**
   * The 1 − ε quantile of the excess risk over the residual sum of squares, which is B/((1 − B)C).
   */
  double residualQuantile() {
    return exceeded(
        q -> denominator.mean(c -> betaTail.applyAsDouble(q * c / (1 + q * c))), typical);
  }

  private double exceeded(DoubleUnaryOperator chance, double guess) {
    return Roots.ofFalling(
        y -> Math.log(Math.max(Double.MIN_NORMAL, chance.applyAsDouble(y)) / epsilon), guess);
  }
}
