package org.robustls.estimators.internal.irls;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.RobustLoss;
import org.robustls.estimators.spi.Trait;

/**
 * The default of R's adaHuber (Wang, Zheng, Zhou and Zhou, 2021): Huber's slopes at 1.345 robust
 * scales, then the intercept as a {@link HuberMean}. It aims at the mean if the noise is
 * independent.
 */
public final class TwoStepHuber extends EquivariantEstimator {
  private static final RobustLoss LOSS = new HuberLoss(1.345);

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    Irls irls = new Irls(problem);
    Fit slopes = irls.fit(leastSquares, Weighting.atMedianScale(LOSS, problem));
    return slopes.status() == Fit.Status.EXACT_FIT
        ? slopes
        : HuberMean.refit(
            problem,
            slopes,
            irls.residuals(),
            () -> MEstimator.atMedianScale(problem, slopes, LOSS));
  }

  @Override
  public Set<Trait> traits() {
    return equivariantAnd(Trait.AIMS_AT_MEAN);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    public Plugin() {
      super("two-step-huber", "Huber's slopes, with an intercept that aims at the mean");
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new TwoStepHuber();
    }
  }
}
