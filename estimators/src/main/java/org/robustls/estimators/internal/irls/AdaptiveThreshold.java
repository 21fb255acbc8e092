package org.robustls.estimators.internal.irls;

import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.RobustLoss;

/** Huber weights at the τ that solves Σ min(r²/τ², 1) = level, so that τ grows with the sample. */
public record AdaptiveThreshold(double level) implements Weighting {
  /** Huber's loss when the scale is τ itself. */
  public static final RobustLoss LOSS = new HuberLoss(1);

  /** The right side of Wang, Zheng, Zhou and Zhou (2021) for a regression, d + log(nd). */
  static double usualLevel(WorkingProblem problem) {
    return problem.rank + Math.log((double) problem.rows * problem.rank);
  }

  /** At that level, or at (n − d)/2 if there are too few rows for it. */
  public static AdaptiveThreshold of(WorkingProblem problem) {
    double spare = problem.rows - problem.rank;
    return new AdaptiveThreshold(usualLevel(problem) < spare ? usualLevel(problem) : spare / 2);
  }

  @Override
  public double weigh(double[] residuals, double zero, double[] weights) {
    double threshold = solve(residuals);
    LOSS.weights(residuals, threshold, weights);
    return threshold;
  }

  @Override
  public boolean clipsFewRows() {
    return true;
  }

  /** Each round fixes which rows are clipped and solves for τ exactly; τ only falls. */
  public double solve(double[] residuals) {
    double square = Vectors.dot(residuals, residuals) / level;
    int clippedBefore = 0;
    while (true) {
      double inside = 0;
      int clipped = 0;
      for (double residual : residuals) {
        if (residual * residual > square) {
          clipped++;
        } else {
          inside += residual * residual;
        }
      }
      if (clipped <= clippedBefore || clipped >= level) {
        return Math.sqrt(square);
      }
      clippedBefore = clipped;
      square = inside / (level - clipped);
    }
  }
}
