package org.robustls.estimators.internal.auto;

import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.BoundedLeastSquares;

/**
 * Convex weights of least estimated risk, over fits of which the first is unbiased. Risk is
 * variance plus squared bias, and a fit's squared bias is taken as caution·(its squared distance
 * from the first − discount·gainᵖᵒʷᵉʳ·that distance's sampling noise), where the gain is the share
 * of the first's variance that it saves.
 */
record MixingRule(double caution, double discount, double power) {
  /** Some fits are the same to rounding, which must not decide between them. */
  private static final double SMOOTHING = 1e-3;

  /**
   * From the summed covariances of the fits with each other, and the inner products of their
   * distances.
   */
  double[] weights(double[][] covariance, double[][] distances) {
    int count = covariance.length;
    double[] biased = new double[count];
    for (int k = 1; k < count; k++) {
      double noise = Math.max(0, covariance[k][k] - 2 * covariance[k][0] + covariance[0][0]);
      double excused =
          discount * Math.pow(Math.max(0, 1 - covariance[k][k] / covariance[0][0]), power) * noise;
      biased[k] = distances[k][k] > excused ? Math.sqrt(1 - excused / distances[k][k]) : 0;
    }
    double[][] risk = Vectors.matrix(count, count);
    for (int k = 0; k < count; k++) {
      for (int l = 0; l < count; l++) {
        risk[k][l] = covariance[k][l] + caution * biased[k] * biased[l] * distances[k][l];
      }
      risk[k][k] *= 1 + SMOOTHING;
    }
    return leastRisk(risk);
  }

  static double[] leastRisk(double[][] risk) {
    if (!IntStream.range(0, risk.length)
        .allMatch(k -> risk[k][k] > 0 && Vectors.allFinite(risk[k]))) {
      return first(risk.length);
    }
    double[][] root = Matrices.root(risk);
    return BoundedLeastSquares.convexWeights(root, new double[root[0].length]);
  }

  static double[] first(int count) {
    return Vectors.generate(count, k -> k == 0 ? 1 : 0);
  }
}
