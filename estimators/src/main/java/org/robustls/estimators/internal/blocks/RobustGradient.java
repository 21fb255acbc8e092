package org.robustls.estimators.internal.blocks;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.MagnitudeSelector;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Gradient descent on the squared error, with a robust mean of the rows' gradients: the geometric
 * median of block means (Prasad and others, 2020), or in each coordinate a trimmed mean (Merad and
 * Gaïffas, 2023) or Catoni's estimate (Holland and Ikeda, 2019). It runs on whitened features,
 * where a step of 1 is Newton's.
 */
public final class RobustGradient extends EquivariantEstimator {
  /**
   * In standard errors of the fit. A robust mean is only piecewise smooth, so a root is not exact.
   */
  private static final double TOLERANCE = 1e-4;

  private static final int MOST_STEPS = 1000;

  private final RobustMean mean;

  RobustGradient(RobustMean mean) {
    this.mean = mean;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    WorkingProblem white = problem.whitened(problem.residuals(leastSquares));
    List<int[]> dealt = mean.deal(problem.rows, random);
    MagnitudeSelector selector = new MagnitudeSelector(problem.rows);
    double[] move = new double[problem.rank];
    double[] last = move;
    double length = 1;
    for (int step = 1; ; step++) {
      double[] residuals = white.residuals(move);
      double[] descent = mean.of(white.columns, residuals, dealt);
      // A reversal shows a kink or too long a step.
      length *= Vectors.dot(descent, last) < -Vectors.dot(last, last) / 2 ? 0.5 : 1;
      move = Vectors.step(move, length, descent);
      last = descent;
      double scale = selector.median(residuals) / WorkingProblem.MAD_FACTOR;
      boolean converged =
          length * Vectors.norm(descent)
              <= Math.max(
                  TOLERANCE * scale * Math.sqrt((double) problem.rank / problem.rows),
                  problem.zeroLevel(leastSquares));
      if (converged || step == MOST_STEPS) {
        return Fit.of(Vectors.step(leastSquares, 1, problem.fromWhitened(move)))
            .withScale(scale)
            .withIterations(step)
            .withStatus(converged ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED);
      }
    }
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(
        Trait.AIMS_AT_MEAN,
        Trait.RECOVERS_NOISELESS,
        Trait.REGRESSION_EQUIVARIANT,
        Trait.SCALE_EQUIVARIANT);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<RobustMean.Kind> MEAN =
        Parameter.choice("mean", RobustMean.Kind.class, "the robust mean of the gradients")
            .withDefault("geometric");

    public Plugin() {
      super(
          "robust-gradient",
          "Gradient descent on a robust mean of the rows' gradients",
          MEAN,
          Blocks.COUNT,
          Blocks.DELTA,
          RobustMean.TRIM);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new RobustGradient(RobustMean.of(arguments.get(MEAN), arguments));
    }

    @Override
    public List<String> examples() {
      return List.of(
          "robust-gradient", "robust-gradient:mean=trimmed", "robust-gradient:mean=catoni");
    }
  }
}
