package org.robustls.estimators.internal.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Trait;

/**
 * {@code auto:version=2}, kept so that published results can be rerun. It estimates the
 * least-squares coefficients, by leaving least squares only as far as lowers the estimated risk.
 *
 * <ol>
 *   <li>Fit a {@link HuberPath}, and test its residuals for {@link Independence} of the features.
 *   <li>Take {@link IndependentNoiseSlopes} slopes as far as independence is trusted, and {@link
 *       DependentNoiseSlopes} ones for the rest.
 *   <li>Shrink them toward zero, as far as their variance is large beside their size.
 *   <li>Set the {@link InterceptEstimate} from their residuals.
 * </ol>
 */
final class AutoVersion2 extends EquivariantEstimator {
  static final int HUBER_STEPS = 3;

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
    VariancePredictors predictors =
        VariancePredictors.of(metric, step(path, 2).fit().coefficients());
    Independence independence = Independence.of(metric, predictors, step(path, HUBER_STEPS));
    Slopes slopes = slopes(metric, leastSquares, path, predictors, independence.trust());
    double shrinkage = metric.shrinkage(slopes.mixed().coefficients(), slopes.variance());
    return new Explanation(independence, shrinkage)
        .addedTo(assemble(metric, leastSquares, path, slopes, shrinkage, independence.trust()));
  }

  /**
   * Those for independent noise as far as that is trusted, and those for dependent noise for the
   * rest.
   */
  static Slopes slopes(
      SlopeMetric metric,
      double[] leastSquares,
      List<PathFit> path,
      VariancePredictors predictors,
      double trust) {
    return Slopes.between(
        trust,
        () -> IndependentNoiseSlopes.slopes(metric, leastSquares, path, step(path, HUBER_STEPS)),
        () ->
            DependentNoiseSlopes.slopes(
                metric, predictors, leastSquares, step(path, 2), step(path, 1).scale()),
        metric.problem.rows);
  }

  /** The whole fit, once its slopes are mixed. */
  static Fit assemble(
      SlopeMetric metric,
      double[] leastSquares,
      List<PathFit> path,
      Slopes slopes,
      double shrinkage,
      double trust) {
    WorkingProblem problem = metric.problem;
    MixtureComponent shrunk =
        MixtureComponent.mixture(
            List.of(slopes.mixed()), new double[] {1 - shrinkage}, problem.rows);
    Fit fit =
        metric
            .constant
            .map(constant -> withLevel(problem, shrunk, constant, path, trust))
            .orElseGet(
                () ->
                    Fit.of(shrunk.coefficients())
                        .withInfluence(() -> shrunk.linearised().influence(problem)));
    double[] weights = slopes.mixed().weights().get();
    Arrays.setAll(weights, i -> weights[i] > 1 - ROUNDING ? 1 : weights[i]);
    return metric
        .withMove(fit, shrunk.coefficients(), leastSquares, slopes.leastSquaresVariance())
        .withWeights(weights)
        .withIterations(path.stream().mapToInt(candidate -> candidate.fit().iterations()).sum())
        .withScale(
            problem.residualDeviation(
                path.get(0)
                    .influence(
                        problem.residuals(path.get(0).fit().coefficients()),
                        new double[problem.rows])));
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.LEAST_SQUARES;
  }

  /** A path ends early where most residuals are zero. */
  static PathFit step(List<PathFit> path, int index) {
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

  /** It shrinks toward zero, and looks for noise that grows with the fit. */
  @Override
  public Set<Trait> traits() {
    return Auto.traits(false);
  }
}
