package org.robustls.estimators.internal.subsample;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.MEstimator;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.RobustLoss;
import org.robustls.estimators.spi.Trait;

/**
 * The S-estimator minimises the s that solves Σρ(rᵢ/s) = (n − d)/2, for the bisquare with c =
 * 1.54764; it is found by Fast-S (Salibián-Barrera and Yohai, 2006). The MM-estimator (Yohai, 1987)
 * goes on from it with an efficient loss at that s.
 */
public final class SEstimator extends EquivariantEstimator {
  private final int starts;
  private final @Nullable RobustLoss finalLoss;

  SEstimator(int starts, @Nullable RobustLoss finalLoss) {
    this.starts = starts;
    this.finalLoss = finalLoss;
  }

  @Override
  protected Fit fit(Regression problem, double[] leastSquares, RandomStream random) {
    Fit found =
        new SubsampleSearch(
                problem, BisquareScale::new, starts, SearchPlan.breadth(problem), random)
            .run(leastSquares);
    Fit initial = new BisquareScale(problem).finish(found.coefficients());
    if (finalLoss == null || initial.status() == Fit.Status.EXACT_FIT) {
      return initial;
    }
    Fit efficient =
        new Irls(problem)
            .fit(
                initial.coefficients(),
                Weighting.atFixedScale(finalLoss, initial.scale().orElseThrow()));
    return MEstimator.withSandwich(
        problem,
        initial.status() == Fit.Status.CONVERGED
            ? efficient
            : efficient.withStatus(initial.status()),
        finalLoss);
  }

  @Override
  public Set<Trait> traits() {
    return equivariantAnd(Trait.HIGH_BREAKDOWN);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plain extends EstimatorProvider {
    public Plain() {
      super(
          "s",
          "The S-estimator: minimises a bisquare scale with 50% breakdown",
          SubsampleSearch.STARTS);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new SEstimator(arguments.get(SubsampleSearch.STARTS), null);
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class Efficient extends EstimatorProvider {
    private static final Parameter<RobustLoss> LOSS =
        Parameter.plugin("loss", RobustLoss.KIND, "the loss of the final step")
            .withDefault("bisquare(c=4.685061)");

    public Efficient() {
      super(
          "mm",
          "The MM-estimator: 50% breakdown and 95% Gaussian efficiency",
          SubsampleSearch.STARTS,
          LOSS);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new SEstimator(arguments.get(SubsampleSearch.STARTS), arguments.get(LOSS));
    }
  }
}
