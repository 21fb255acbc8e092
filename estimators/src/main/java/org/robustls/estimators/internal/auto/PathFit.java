package org.robustls.estimators.internal.auto;

import java.util.List;
import java.util.function.Function;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.spi.RobustLoss;

/** One M-estimate on the path, at a fixed scale. */
record PathFit(Fit fit, RobustLoss loss, double scale) {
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

  /** A mixture as one estimating equation, with its weights taken as known. */
  static Scores scores(
      List<PathFit> candidates, double[] mix, Function<PathFit, double[]> residualsOf, int rows) {
    Scores total = new Scores(new double[rows], new double[rows]);
    for (int k = 0; k < mix.length; k++) {
      PathFit candidate = candidates.get(k);
      double[] residuals = residualsOf.apply(candidate);
      Scores own = Scores.of(candidate.loss, residuals, candidate.scale);
      double share = mix[k] / candidate.meanSlope(residuals);
      Vectors.addScaled(total.values(), share, own.values());
      Vectors.addScaled(total.slopes(), share, own.slopes());
    }
    return total;
  }

  /** Least squares: Huber's loss with no threshold. */
  static PathFit untruncated(double[] coefficients) {
    return new PathFit(Fit.of(coefficients), AdaptiveThreshold.LOSS, Double.MAX_VALUE);
  }

  double[] weights(double[] residuals) {
    double[] weights = new double[residuals.length];
    loss.weights(residuals, scale, weights);
    return weights;
  }
}
