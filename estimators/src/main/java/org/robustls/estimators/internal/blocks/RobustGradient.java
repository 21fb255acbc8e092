package org.robustls.estimators.internal.blocks;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.GeometricMedian;
import org.robustls.core.support.statistics.MagnitudeSelector;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;
import org.robustls.estimators.spi.TruncationFunction;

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

  private static final TruncationFunction PSI = new Truncations.Widest();

  enum Mean {
    GEOMETRIC,
    TRIMMED,
    CATONI
  }

  private final Mean mean;
  private final int blocks;
  private final double trim;
  private final double delta;

  RobustGradient(Mean mean, int blocks, double trim, double delta) {
    this.mean = mean;
    this.blocks = blocks;
    this.trim = trim;
    this.delta = delta;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    WorkingProblem white = problem.whitened(problem.residuals(leastSquares));
    List<int[]> dealt = Resampling.subsamples(problem.rows, Math.min(blocks, problem.rows), random);
    MagnitudeSelector selector = new MagnitudeSelector(problem.rows);
    double[] move = new double[problem.rank];
    double[] last = move;
    double length = 1;
    for (int step = 1; ; step++) {
      double[] residuals = white.residuals(move);
      double[] descent = robustMean(white, residuals, dealt);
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

  private double[] robustMean(WorkingProblem white, double[] residuals, List<int[]> dealt) {
    double[][] blockMeans = Vectors.matrix(dealt.size(), white.rank);
    double[] coordinates = new double[white.rank];
    double[] terms = new double[white.rows];
    for (int j = 0; j < white.rank; j++) {
      Kernels.ACTIVE.multiply(white.columns[j], residuals, 0, white.rows, terms);
      switch (mean) {
        case TRIMMED -> coordinates[j] = trimmedMean(terms);
        case CATONI -> coordinates[j] = catoniMean(terms);
        case GEOMETRIC -> {
          for (int k = 0; k < blockMeans.length; k++) {
            blockMeans[k][j] =
                Vectors.sum(Vectors.gather(terms, dealt.get(k))) / dealt.get(k).length;
          }
        }
      }
    }
    return mean == Mean.GEOMETRIC ? GeometricMedian.of(blockMeans) : coordinates;
  }

  /** The values beyond each cut count as the cut itself, as in Lugosi and Mendelson's estimate. */
  private double trimmedMean(double[] terms) {
    int n = terms.length;
    int cut = (int) (trim * n);
    double high = Selection.select(terms, n, n - 1 - cut);
    double low = Selection.select(terms, n - cut, cut);
    return (Arrays.stream(terms, cut, n - cut).sum() + cut * (low + high)) / n;
  }

  /** One step toward the root of Σψ((t − μ)/s) = 0, from μ = 0; at the fit's root the two agree. */
  private double catoniMean(double[] terms) {
    double scale =
        Vectors.sumOfMagnitudes(terms)
            / terms.length
            * Math.sqrt(terms.length / (-2 * Math.log(delta)));
    return scale == 0
        ? 0
        : scale * Arrays.stream(terms).map(term -> PSI.apply(term / scale)).sum() / terms.length;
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
    private static final Parameter<Mean> MEAN =
        Parameter.choice("mean", Mean.class, "the robust mean of the gradients")
            .withDefault("geometric");
    private static final Parameter<Double> TRIM =
        Parameter.number(
                "trim",
                Range.atLeast(0).below(0.5),
                "for the trimmed mean, the share cut at each end")
            .withDefault("0.05");

    public Plugin() {
      super(
          "robust-gradient",
          "Gradient descent on a robust mean of the rows' gradients",
          MEAN,
          Blocks.COUNT,
          Blocks.DELTA,
          TRIM);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new RobustGradient(
          arguments.get(MEAN),
          Blocks.count(arguments),
          arguments.get(TRIM),
          arguments.get(Blocks.DELTA));
    }

    @Override
    public List<String> examples() {
      return List.of(
          "robust-gradient", "robust-gradient:mean=trimmed", "robust-gradient:mean=catoni");
    }
  }
}
