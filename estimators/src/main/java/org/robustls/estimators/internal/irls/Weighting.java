package org.robustls.estimators.internal.irls;

import java.util.Optional;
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

  /**
   * The loss whose weights these are at the returned scale, if that scale follows the fit slowly.
   */
  default Optional<RobustLoss> loss() {
    return Optional.empty();
  }

  record AtScale(RobustLoss of, ToDoubleFunction<double[]> scaleOf) implements Weighting {
    @Override
    public double weigh(double[] residuals, double zero, double[] weights) {
      double scale = scaleOf.applyAsDouble(residuals);
      of.weights(residuals, scale, weights);
      return scale;
    }

    @Override
    public Optional<RobustLoss> loss() {
      return Optional.of(of);
    }
  }

  static Weighting atFixedScale(RobustLoss loss, double scale) {
    return new AtScale(loss, unused -> scale);
  }

  static Weighting atMedianScale(RobustLoss loss, WorkingProblem problem) {
    return new AtScale(loss, problem.cases().medianScale(problem.rows));
  }
}
