package org.robustls.estimators.internal.irls;

import java.util.function.ToDoubleFunction;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.RobustLoss;

/**
 * The rule by which {@link Irls} weighs the rows. It may keep state between the calls of one fit.
 */
@FunctionalInterface
public interface Weighting {
  /**
   * Writes the weights and returns the scale. A scale of at most {@code zero} ends the fit as
   * exact.
   */
  double weigh(double[] residuals, double zero, double[] weights);

  /** Whether the scale is the objective itself, so that a step which raises it is taken back. */
  default boolean minimisesScale() {
    return false;
  }

  /**
   * Whether the loss is convex and most rows keep the weight 1, so that any Gram matrix leads to
   * the one root.
   */
  default boolean clipsFewRows() {
    return false;
  }

  static Weighting atFixedScale(RobustLoss loss, double scale) {
    return (residuals, zero, weights) -> {
      loss.weights(residuals, scale, weights);
      return scale;
    };
  }

  static Weighting atMedianScale(RobustLoss loss, WorkingProblem problem) {
    ToDoubleFunction<double[]> scaleOf = problem.cases().medianScale(problem.rows);
    return (residuals, zero, weights) -> {
      double scale = scaleOf.applyAsDouble(residuals);
      loss.weights(residuals, scale, weights);
      return scale;
    };
  }
}
