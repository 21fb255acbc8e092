package org.robustls.estimators.internal.auto;

import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;

/** The ways in which {@link Auto} cuts residuals down. */
final class Clipping {
  /** No residual counts as more than so many times the length of all the others together. */
  private static final double LONE_GIANT = 2;

  private Clipping() {}

  static double[] clipped(double[] values, double threshold) {
    return Vectors.generate(
        values.length, i -> Math.max(-threshold, Math.min(threshold, values[i])));
  }

  static double[] excess(double[] residuals, double threshold) {
    return Vectors.minus(residuals, clipped(residuals, threshold));
  }

  static double[] withoutALoneGiant(double[] residuals) {
    return clipped(
        residuals, new AdaptiveThreshold(1 + 1 / (LONE_GIANT * LONE_GIANT)).solve(residuals));
  }

  /**
   * Beyond so many times the mean leverage, a row loses less of its excess, in proportion. No other
   * rows can stand in for it.
   */
  static double[] sparing(SlopeMetric metric, double highLeverage, double[] excess) {
    double high = highLeverage * metric.problem.rank / excess.length;
    return Vectors.generate(
        excess.length, i -> excess[i] * high / Math.max(high, metric.leverages[i]));
  }

  static double[] sharesKept(double[] kept, double[] residuals) {
    return Vectors.generate(kept.length, i -> kept[i] == residuals[i] ? 1 : kept[i] / residuals[i]);
  }
}
