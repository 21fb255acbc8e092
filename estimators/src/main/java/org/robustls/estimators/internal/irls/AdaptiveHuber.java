package org.robustls.estimators.internal.irls;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Tuning-free Huber regression (Wang, Zheng, Zhou and Zhou, 2021). τ solves Σ min(r²/τ², 1) = d +
 * log(nd) jointly with the fit; an intercept is then refitted with the right side log n.
 */
public final class AdaptiveHuber extends EquivariantEstimator {
  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    Irls irls = new Irls(problem);
    Fit slopes = irls.fit(leastSquares, AdaptiveThreshold.of(problem));
    if (AdaptiveThreshold.usualLevel(problem) >= problem.rows - problem.rank) {
      slopes =
          slopes.withWarning(
              "too few rows for the equation that sets tau; its right side is lowered to (n -"
                  + " d)/2");
    }
    if (slopes.status() == Fit.Status.EXACT_FIT) {
      return slopes;
    }
    double threshold = slopes.scale().orElseThrow();
    double[] residuals = irls.residuals();
    Fit root = slopes;
    return HuberMean.refit(
            problem,
            root,
            residuals,
            () -> MEstimator.atKnownScale(problem, root, AdaptiveThreshold.LOSS))
        .withDiagnostic("tau", threshold)
        .withScale(
            problem.residualDeviation(
                Vectors.generate(problem.rows, i -> residuals[i] * irls.weights()[i])));
  }

  @Override
  public boolean absorbsFixedEffects() {
    return true;
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.LEAST_SQUARES;
  }

  @Override
  protected WorkingProblem problem(DataSet data) {
    return WorkingProblem.needingOnlyAMetric(data);
  }

  @Override
  public Set<Trait> traits() {
    return equivariantAnd(Trait.AIMS_AT_MEAN);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    public Plugin() {
      super(
          "adaptive-huber",
          "Huber regression whose threshold grows with n, so that it aims at the mean");
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new AdaptiveHuber();
    }
  }
}
