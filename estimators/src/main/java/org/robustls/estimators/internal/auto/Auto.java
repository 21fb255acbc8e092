package org.robustls.estimators.internal.auto;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * The default. It estimates the least-squares coefficients, by leaving least squares only as far as
 * lowers the estimated risk.
 *
 * <ol>
 *   <li>Fit a {@link HuberPath}, and test its residuals for {@link Independence} of the features.
 *   <li>Take {@link IndependentNoiseSlopes} slopes as far as independence is trusted, and {@link
 *       DependentNoiseSlopes} ones for the rest.
 *   <li>Shrink them toward zero, as far as their variance is large beside their size.
 *   <li>Set the {@link InterceptEstimate} from their residuals.
 * </ol>
 *
 * <p>It is a heuristic without a theorem. Its constants were chosen on the arena and on 64 real
 * tables; docs/findings.md gives its risk on others.
 */
public final class Auto extends EquivariantEstimator {
  private static final int HUBER_STEPS = 3;

  /** The share of the plug-in optimum, variance/(variance + size), that is taken. */
  private static final double SHRINKAGE = 0.6;

  /** A mixture of weights that are all 1 is 1 only to this. */
  private static final double ROUNDING = 1e-12;

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    return HuberPath.fit(
        problem,
        leastSquares,
        HUBER_STEPS,
        path -> fit(new SlopeMetric(problem), leastSquares, path));
  }

  private static Fit fit(SlopeMetric metric, double[] leastSquares, List<PathFit> path) {
    WorkingProblem problem = metric.problem;
    PathFit light = step(path, 1);
    PathFit middle = step(path, 2);
    PathFit huber = step(path, HUBER_STEPS);
    VariancePredictors predictors = VariancePredictors.of(metric, middle.fit().coefficients());
    Independence independence = Independence.of(metric, predictors, huber);
    Slopes slopes =
        Slopes.between(
            independence.trust(),
            () -> IndependentNoiseSlopes.slopes(metric, leastSquares, path, huber),
            () ->
                DependentNoiseSlopes.slopes(
                    metric, predictors, leastSquares, middle, light.scale()),
            problem.rows);

    double size = metric.squaredSize(slopes.mixed().coefficients());
    double shrinkage =
        metric.slopes > 0 && slopes.variance() > 0
            ? SHRINKAGE * slopes.variance() / (slopes.variance() + size)
            : 0;
    MixtureComponent shrunk =
        MixtureComponent.mixture(
            List.of(slopes.mixed()), new double[] {1 - shrinkage}, problem.rows);

    Fit fit =
        metric
            .constant
            .map(constant -> withLevel(problem, shrunk, constant, path, independence.trust()))
            .orElseGet(
                () ->
                    Fit.of(shrunk.coefficients())
                        .withInfluence(() -> shrunk.linearised().influence(problem)));
    double[] weights = slopes.mixed().weights().get();
    Arrays.setAll(weights, i -> weights[i] > 1 - ROUNDING ? 1 : weights[i]);
    double moved =
        metric.slopes == 0
            ? 0
            : Math.sqrt(
                metric.squaredSize(Vectors.minus(shrunk.coefficients(), leastSquares))
                    / slopes.leastSquaresVariance());
    return new Explanation(independence, moved, shrinkage, metric.slopes > 0)
        .addedTo(
            fit.withWeights(weights)
                .withIterations(
                    path.stream().mapToInt(candidate -> candidate.fit().iterations()).sum())
                .withScale(
                    problem.residualDeviation(
                        path.get(0)
                            .influence(
                                problem.residuals(path.get(0).fit().coefficients()),
                                new double[problem.rows]))));
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.LEAST_SQUARES;
  }

  /** A path ends early where most residuals are zero. */
  private static PathFit step(List<PathFit> path, int index) {
    return path.get(Math.min(index, path.size() - 1));
  }

  private static Fit withLevel(
      WorkingProblem problem,
      MixtureComponent slopes,
      double[] constant,
      List<PathFit> path,
      double trust) {
    InterceptEstimate level =
        new InterceptEstimate(problem.residuals(slopes.coefficients()), path, trust);
    return Fit.of(Vectors.step(slopes.coefficients(), level.shift, constant))
        .withInfluence(
            () ->
                slopes
                    .linearised()
                    .withLevel(problem, constant, level.scores())
                    .influence(problem));
  }

  /**
   * Not regression equivariant: it shrinks toward zero, and looks for noise that grows with the
   * fit.
   */
  @Override
  public Set<Trait> traits() {
    return Set.of(
        Trait.AIMS_AT_MEAN,
        Trait.RECOVERS_NOISELESS,
        Trait.SCALE_EQUIVARIANT,
        Trait.AFFINE_EQUIVARIANT);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Integer> VERSION =
        Parameter.integer("version", 1, 2, "the rule; 1 is that of release 1.0.0")
            .withDefault("2")
            .withDefaultUpTo("1.0.0", "1");

    public Plugin() {
      super(
          "auto",
          "Aims at the mean, and leaves least squares only as far as the data show it to be safe",
          VERSION);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return arguments.get(VERSION) == 1 ? new AutoVersion1() : new Auto();
    }

    @Override
    public List<String> examples() {
      return List.of("auto", "auto:version=1");
    }
  }
}
