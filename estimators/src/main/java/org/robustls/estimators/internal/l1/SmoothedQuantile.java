package org.robustls.estimators.internal.l1;

import com.google.auto.service.AutoService;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Quantile regression with its loss smoothed by a kernel (Fernandes, Guerre and Horta, 2021), as in
 * conquer (He, Pan, Tan and Zhou, 2023). Their bandwidth is ((d + log n)/n)^0.4, and at least 0.05,
 * whatever the response's unit. Ours is that times the residuals' robust scale.
 */
public final class SmoothedQuantile extends EquivariantEstimator {
  /**
   * Of the whitened mean score, whose sampling error is about √(d/n). conquer's is 1e-4 in each
   * coordinate.
   */
  private static final double FINAL = 1e-6;

  private static final double FOR_A_SCALE = 1e-2;
  private static final double LEAST_BANDWIDTH = 0.05;

  /** The scale is taken again until it changes by less than this share. */
  private static final double SETTLED = 0.1;

  private static final int MOST_SCALES = 12;

  private final double level;
  private final Optional<Double> given;

  private final SmoothingKernel kernel;

  SmoothedQuantile(double level, Optional<Double> given, SmoothingKernel kernel) {
    this.kernel = kernel;
    this.level = level;
    this.given = given;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    SmoothedDescent descent = new SmoothedDescent(problem, level, kernel, leastSquares);
    double bandwidth = given.orElseGet(() -> ownBandwidth(problem, descent));
    boolean converged = descent.solve(bandwidth, FINAL);
    return Quantile.aimedAt(level, Fit.of(descent.coefficients))
        .withIterations(descent.steps)
        .withStatus(converged ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED)
        .withScale(scale(problem, descent))
        .withDiagnostic("bandwidth", bandwidth)
        .withInfluence(
            () -> Linearisation.of(problem, descent.scores(bandwidth)).influence(problem));
  }

  /**
   * One giant row spoils the residuals of least squares, so the scale is taken again as the fit
   * improves.
   */
  private static double ownBandwidth(WorkingProblem problem, SmoothedDescent descent) {
    double n = problem.cases().sampleSize(problem.rows);
    double factor = Math.max(LEAST_BANDWIDTH, Math.pow((problem.rank - 1 + Math.log(n)) / n, 0.4));
    double scale = scale(problem, descent);
    for (int round = 0; round < MOST_SCALES; round++) {
      descent.solve(factor * scale, FOR_A_SCALE);
      double before = scale;
      scale = scale(problem, descent);
      if (Math.abs(scale - before) < SETTLED * before) {
        break;
      }
    }
    return factor * scale;
  }

  /** The median absolute deviation; where most residuals are tied, a share of a higher quantile. */
  private static double scale(WorkingProblem problem, SmoothedDescent descent) {
    double[] residuals = problem.cases().representative(descent.residuals());
    double centre = Selection.median(residuals);
    double[] sizes = Vectors.generate(residuals.length, i -> Math.abs(residuals[i] - centre));
    double scale =
        Math.max(
            Selection.median(sizes) / WorkingProblem.MAD_FACTOR,
            Selection.select(sizes, sizes.length, sizes.length * 9 / 10) / 10);
    return scale > 0 ? scale : Vectors.sumOfMagnitudes(residuals) / residuals.length;
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.REPEATED_CASES;
  }

  @Override
  protected WorkingProblem problem(DataSet data) {
    return WorkingProblem.needingOnlyAMetric(data);
  }

  @Override
  public Set<Trait> traits() {
    return given.isEmpty()
        ? Trait.equivariant()
        : Sets.difference(Trait.equivariant(), Set.of(Trait.SCALE_EQUIVARIANT));
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Double> BANDWIDTH =
        Parameter.number(
                "bandwidth",
                Range.above(0).atMost(1e100),
                "conquer's h, in the response's units; else its default times the residuals' scale")
            .optional();

    public Plugin() {
      super(
          "smoothed-quantile",
          "A conditional quantile with a smoothed loss: quick on wide data, and a little biased",
          Quantile.LEVEL,
          BANDWIDTH,
          SmoothingKernel.PARAMETER);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new SmoothedQuantile(
          arguments.get(Quantile.LEVEL),
          arguments.find(BANDWIDTH),
          arguments.get(SmoothingKernel.PARAMETER));
    }

    @Override
    public List<String> examples() {
      return List.of(
          "smoothed-quantile", "smoothed-quantile:level=0.8,bandwidth=0.5,kernel=logistic");
    }
  }
}
