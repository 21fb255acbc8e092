package org.robustls.estimators.internal.auto;

import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;

/** The convex weights of least estimated risk over fits of which the first is taken as unbiased. */
final class Version1MixingRule {
  /** A fit whose distance has less than this share of the first's variance is the same fit. */
  private static final double SAME_FIT = 1e-9;

  private static final double LEAST_DISCOUNT = 0.3;
  private static final double CLEAR_EVIDENCE = 1.5;

  /** Neighbouring fits are nearly the same; this spreads the weight over them. */
  private static final double SMOOTHING = 0.02;

  private Version1MixingRule() {}

  /**
   * From the traces of the fits' covariances with each other, the inner products of their distances
   * from the first, the number of coefficients that these cover, and a factor on the squared bias.
   */
  static double[] weights(
      double[][] covariance, double[][] distances, int dimension, double caution) {
    double[] biased = biasedShares(covariance, distances, dimension);
    double[][] risk =
        IntStream.range(0, biased.length)
            .mapToObj(
                k ->
                    Vectors.generate(
                        biased.length,
                        l ->
                            covariance[k][l] * (k == l ? 1 + SMOOTHING : 1)
                                + caution * biased[k] * biased[l] * distances[k][l]))
            .toArray(double[][]::new);
    return MixingRule.leastRisk(risk);
  }

  /**
   * The share of each distance that sampling noise does not explain. Noise gets the benefit of the
   * doubt until some fit is clearly biased; then the others very likely are too.
   */
  private static double[] biasedShares(double[][] covariance, double[][] distances, int dimension) {
    double[] noise =
        Vectors.generate(
            covariance.length, k -> covariance[k][k] - 2 * covariance[k][0] + covariance[0][0]);
    double plausible = 1 + Math.sqrt(2.0 / dimension);
    double evidence =
        IntStream.range(1, noise.length)
            .filter(k -> noise[k] > SAME_FIT * covariance[0][0])
            .mapToDouble(k -> distances[k][k] / (plausible * noise[k]))
            .max()
            .orElse(0);
    double discount =
        LEAST_DISCOUNT
            + (plausible - LEAST_DISCOUNT) * Math.exp(-Math.max(0, evidence / CLEAR_EVIDENCE - 1));
    return Vectors.generate(
        noise.length,
        k ->
            distances[k][k] > Math.max(0, discount * noise[k])
                ? Math.sqrt(1 - discount * Math.max(0, noise[k]) / distances[k][k])
                : 0);
  }
}
