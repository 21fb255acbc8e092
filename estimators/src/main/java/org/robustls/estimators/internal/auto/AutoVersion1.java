package org.robustls.estimators.internal.auto;

import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Trait;

/**
 * {@code auto:version=1}, kept so that published results can be rerun. It takes the anchor of a
 * {@link HuberPath} as unbiased, counts as bias the part of each fit's distance from it that noise
 * does not explain, and mixes the slopes, then the level, for the least estimated risk.
 */
final class AutoVersion1 extends EquivariantEstimator {
  private static final int HUBER_STEPS = 4;

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    return HuberPath.fit(
        problem,
        leastSquares,
        HUBER_STEPS,
        path -> {
          Version1Blend blend = new Version1Blend(problem, path, HuberPath.light(problem));
          return blend.withMixedLevel(blend.mixedSlopes());
        });
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.LEAST_SQUARES;
  }

  @Override
  public Set<Trait> traits() {
    return equivariantAnd(Trait.AIMS_AT_MEAN);
  }
}
