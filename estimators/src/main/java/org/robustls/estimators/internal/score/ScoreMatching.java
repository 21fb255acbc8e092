package org.robustls.estimators.internal.score;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.l1.LeastAbsoluteDeviations;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * The M-estimator whose convex loss is best for the noise at hand (Feng, Kao, Xu and Samworth,
 * 2024). From the L1 fit, estimate the score and solve for it, twice. The intercept is the mean
 * residual, so that it aims at the mean if the noise is independent of the features.
 */
public final class ScoreMatching extends EquivariantEstimator {
  private static final int LEAST_POINTS = 3000;

  /** The damped steps close in by a constant factor, and take tens where ψ is nearly a sign. */
  private static final int MOST_STEPS = 500;

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    Fit pilot = new LeastAbsoluteDeviations().fit(problem, leastSquares, random);
    ScoreFit.Effort effort =
        new ScoreFit.Effort(Math.max(LEAST_POINTS, 2 * problem.rows), Irls.TIGHT, MOST_STEPS);
    return ScoreFit.twiceFrom(pilot.coefficients(), problem, effort)
        .map(root -> withMeanLevel(problem, root))
        .orElse(pilot);
  }

  private static Fit withMeanLevel(WorkingProblem problem, ScoreFit root) {
    Optional<double[]> constant = problem.constantDirection();
    double mean = Vectors.sum(problem.residuals(root.coefficients())) / problem.rows;
    double[] coefficients =
        constant
            .map(one -> Vectors.step(root.coefficients(), mean, one))
            .orElse(root.coefficients());
    double[] residuals = problem.residuals(coefficients);
    Fit fit =
        Fit.of(coefficients)
            .withScale(problem.residualDeviation(residuals))
            .withIterations(root.steps())
            .withStatus(root.converged() ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED);
    if (root.meanSlope() == 0) {
      return fit;
    }
    Linearisation slopes =
        Linearisation.of(problem, problem.solverAtSlope(root.meanSlope()), root.scores().values());
    return fit.withInfluence(
        () ->
            constant
                .map(one -> slopes.withLevel(problem, one, Scores.ofSquares(residuals)))
                .orElse(slopes)
                .influence(problem));
  }

  @Override
  public Set<Trait> traits() {
    return equivariantAnd(Trait.AIMS_AT_MEAN);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    public Plugin() {
      super(
          "score-matching",
          "Learns the best convex loss for noise that is independent of the features");
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new ScoreMatching();
    }
  }
}
