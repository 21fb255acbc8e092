package org.robustls.estimators.internal.irls;

import java.util.Optional;
import java.util.function.Supplier;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * The second step of Wang, Zheng, Zhou and Zhou (2021): the intercept as the Huber mean of the
 * residuals, at the τ that solves Σ min(r²/τ², 1) = log n.
 */
final class HuberMean {
  private HuberMean() {}

  /** The fit is left as it is if the model holds no constant. */
  static Fit refit(
      WorkingProblem problem, Fit slopes, double[] residuals, Supplier<Linearisation> ofSlopes) {
    Optional<double[]> constant = problem.constantDirection();
    if (constant.isEmpty()) {
      return slopes.withInfluence(() -> ofSlopes.get().influence(problem));
    }
    Fit level =
        new Irls(WorkingProblem.location(residuals))
            .approach(new double[1], new AdaptiveThreshold(Math.log(problem.rows)), Irls.TIGHT);
    double[] coefficients =
        Vectors.step(slopes.coefficients(), level.coefficients()[0], constant.get());
    Fit refitted = slopes.withCoefficients(coefficients);
    if (level.status() == Fit.Status.EXACT_FIT) {
      return refitted;
    }
    double tau = level.scale().orElseThrow();
    return (level.status() == Fit.Status.CONVERGED ? refitted : refitted.withStatus(level.status()))
        .withDiagnostic("intercept_tau", tau)
        .withInfluence(
            () ->
                ofSlopes
                    .get()
                    .withLevel(
                        problem,
                        constant.get(),
                        Scores.of(AdaptiveThreshold.LOSS, problem.residuals(coefficients), tau))
                    .influence(problem));
  }
}
