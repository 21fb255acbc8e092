package org.robustls.estimators.internal.auto;

import org.robustls.core.support.arrays.Vectors;

/**
 * Least squares on responses whose large residuals were cut down.
 *
 * @param residuals of those responses
 * @param level the residuals whose mean the intercept makes zero
 * @param weights the share of each residual that was kept
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Cleaned(double[] coefficients, double[] residuals, double[] level, double[] weights) {
  /**
   * From the residuals of a robust pilot, since those of least squares lose their digits to a
   * giant.
   */
  static Cleaned of(
      SlopeMetric metric, double[] pilot, double[] kept, double[] level, double[] weights) {
    double[] step = metric.fitOf(kept);
    double[] moved = metric.problem.fitted(step);
    return new Cleaned(
        Vectors.step(pilot, 1, step),
        Vectors.minus(kept, moved),
        Vectors.minus(level, moved),
        weights);
  }

  /** That share of the way to another. */
  Cleaned toward(Cleaned other, double share) {
    return new Cleaned(
        between(coefficients, other.coefficients, share),
        between(residuals, other.residuals, share),
        between(level, other.level, share),
        between(weights, other.weights, share));
  }

  private static double[] between(double[] from, double[] to, double share) {
    return Vectors.step(from, share, Vectors.minus(to, from));
  }
}
