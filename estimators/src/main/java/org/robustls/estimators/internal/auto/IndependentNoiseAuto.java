package org.robustls.estimators.internal.auto;

import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Trait;

/**
 * {@code auto:noise=independent}: the parts of {@link AutoVersion2}, with independence presumed
 * until the residuals plainly contradict it. Tied responses do too, and only they keep it from
 * being regression equivariant.
 */
final class IndependentNoiseAuto extends EquivariantEstimator {
  private final boolean shrink;

  IndependentNoiseAuto(boolean shrink) {
    this.shrink = shrink;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    return HuberPath.fit(
        problem,
        leastSquares,
        AutoVersion2.HUBER_STEPS,
        path -> {
          SlopeMetric metric = new SlopeMetric(problem);
          VariancePredictors predictors = VariancePredictors.ofFeatures(metric);
          double trust =
              Independence.of(metric, predictors, AutoVersion2.step(path, AutoVersion2.HUBER_STEPS))
                  .presumed()
                  .trust();
          Slopes slopes = AutoVersion2.slopes(metric, leastSquares, path, predictors, trust);
          double shrinkage =
              shrink ? metric.shrinkage(slopes.mixed().coefficients(), slopes.variance()) : 0;
          return Explanation.withNotes(
              AutoVersion2.assemble(metric, leastSquares, path, slopes, shrinkage, trust),
              shrinkage,
              trust < 0.5
                  ? "The data contradict the assumption that the noise is independent of the"
                      + " features, so a move from least squares counted as bias."
                  : "The noise is assumed to be independent of the features, so the loss was suited"
                      + " to its tails. An effect that lies in a tail can then be missed.");
        });
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.LEAST_SQUARES;
  }

  @Override
  public Set<Trait> traits() {
    return Auto.traits(false);
  }
}
