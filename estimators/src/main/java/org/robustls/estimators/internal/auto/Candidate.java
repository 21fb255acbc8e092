package org.robustls.estimators.internal.auto;

import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.RobustLoss;

/** One M-estimate on the path, at a fixed scale. */
record Candidate(Fit fit, RobustLoss loss, double scale) {
  /** Each row's score over the mean slope: to first order, the fit is least squares on these. */
  double[] influence(double[] residuals) {
    double slope = meanSlope(residuals);
    double[] values = new double[residuals.length];
    loss.weights(residuals, scale, values);
    for (int i = 0; i < values.length; i++) {
      values[i] *= residuals[i] / slope;
    }
    return values;
  }

  double meanSlope(double[] residuals) {
    double sum = 0;
    for (double residual : residuals) {
      sum += loss.curvature(residual / scale);
    }
    return Math.max(sum, 1) / residuals.length;
  }
}
