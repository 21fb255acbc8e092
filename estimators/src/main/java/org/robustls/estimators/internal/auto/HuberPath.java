package org.robustls.estimators.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.robustls.core.support.statistics.MagnitudeSelector;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.LeastSquares;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.irls.BisquareLoss;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.spi.RobustLoss;

/**
 * Fits from barely truncated to Tukey's bisquare. The first, the anchor, has the τ with Σ
 * min(r²/τ², 1) = max(2, ¾ log n). τ then falls geometrically to the residuals' robust scale.
 */
final class HuberPath {
  /** In standard errors: far below the sampling error, which is all that a mixture can resolve. */
  static final double TOLERANCE = 1e-2;

  /** The anchor's scale is τ, which can be this many times the residuals' spread. */
  static final double TAU_OVER_SPREAD = 1000;

  /** Each fit starts from its neighbour, so one that needs more is left off the path. */
  static final int MOST_ITERATIONS = 50;

  private static final RobustLoss BISQUARE = new BisquareLoss(4.685);

  private HuberPath() {}

  static AdaptiveThreshold light(WorkingProblem problem) {
    return new AdaptiveThreshold(Math.max(2, 0.75 * Math.log(problem.rows)));
  }

  static double tolerance(WorkingProblem problem) {
    return TOLERANCE * Math.sqrt((double) problem.rank / problem.rows);
  }

  /** What {@code rule} makes of the path, or least squares if the tails cannot be judged. */
  static Fit fit(
      WorkingProblem problem,
      double[] leastSquares,
      int huberSteps,
      Function<List<PathFit>, Fit> rule) {
    if (problem.rows < problem.rank + 3 * light(problem).level()) {
      return untruncated(problem, leastSquares, "there are too few rows");
    }
    List<PathFit> path = of(problem, leastSquares, huberSteps);
    return path.isEmpty()
        ? untruncated(problem, leastSquares, "too few rows lie off the fit of the others")
        : rule.apply(path);
  }

  private static List<PathFit> of(WorkingProblem problem, double[] leastSquares, int huberSteps) {
    Irls irls = new Irls(problem);
    Fit anchor = irls.approach(leastSquares, light(problem), tolerance(problem) / TAU_OVER_SPREAD);
    if (anchor.status() != Fit.Status.CONVERGED) {
      return List.of();
    }
    List<PathFit> path =
        new ArrayList<>(
            List.of(new PathFit(anchor, AdaptiveThreshold.LOSS, anchor.scale().orElseThrow())));
    MagnitudeSelector selector = new MagnitudeSelector(problem.rows);
    for (int left = huberSteps; left >= 0; left--) {
      PathFit last = path.get(path.size() - 1);
      // Measured anew, as the fits grow more robust.
      double spread = selector.median(irls.residuals()) / WorkingProblem.MAD_FACTOR;
      double scale =
          left == 0
              ? spread
              : last.scale() * Math.pow(Math.min(1, spread / last.scale()), 1.0 / left);
      RobustLoss loss = left == 0 ? BISQUARE : AdaptiveThreshold.LOSS;
      Fit fit =
          irls.approach(
              last.fit().coefficients(),
              Weighting.atFixedScale(loss, scale),
              tolerance(problem) * Math.min(1, spread / scale),
              MOST_ITERATIONS);
      if (fit.status() != Fit.Status.CONVERGED) {
        break;
      }
      path.add(new PathFit(fit, loss, scale));
    }
    return path;
  }

  static Fit untruncated(WorkingProblem problem, double[] leastSquares, String why) {
    return LeastSquares.withErrors(leastSquares, problem, problem.residuals(leastSquares))
        .withWarning(
            why
                + " to judge the tails, so this is the least-squares fit; to ignore outliers, try"
                + " mm");
  }
}
