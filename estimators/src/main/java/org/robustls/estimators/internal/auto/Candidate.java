package org.robustls.estimators.internal.auto;

import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.RobustLoss;

/** One M-estimate on the path, at a fixed scale. */
record Candidate(Fit fit, RobustLoss loss, double scale) {
  /**
   * Overwrites residuals with their scores over the mean slope: to first order, the fit is least
   * squares on these.
   */
  double[] influence(double[] residuals, double[] scratch) {
    double factor = 1 / meanSlope(residuals);
    loss.weights(residuals, scale, scratch);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] *= scratch[i] * factor;
    }
    return residuals;
  }

  double meanSlope(double[] residuals) {
    double inverse = 1 / scale;
    double sum = 0;
    for (double residual : residuals) {
      sum += loss.curvature(residual * inverse);
    }
    return Math.max(sum, 1) / residuals.length;
  }
}
