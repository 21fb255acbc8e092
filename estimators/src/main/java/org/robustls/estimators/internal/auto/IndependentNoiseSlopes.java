package org.robustls.estimators.internal.auto;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.score.ScoreFit;

/**
 * Slopes for noise that is independent of the features, where no loss biases them. Least squares is
 * mixed with the {@link HuberPath} and a score-matching fit, and a distance counts as bias only if
 * it is well beyond its sampling noise.
 */
final class IndependentNoiseSlopes {
  /** A distance is excused up to this many of its own standard deviations above its mean. */
  private static final double DEVIATIONS = 3;

  /** A fit that gains little is not worth the risk, and is excused less. */
  private static final double GAIN_POWER = 0.75;

  /** A coarse score and two Newton steps a round get nearly all of its gain. */
  private static final ScoreFit.Effort EFFORT = new ScoreFit.Effort(200, 0, 2);

  /**
   * Over √n, the share by which a score that was fitted to the residuals understates its variance.
   */
  private static final double OPTIMISM = 6;

  private IndependentNoiseSlopes() {}

  static Slopes slopes(
      SlopeMetric metric, double[] leastSquares, List<PathFit> path, PathFit huber) {
    WorkingProblem problem = metric.problem;
    List<MixtureComponent> members = new ArrayList<>();
    List<double[]> scores = new ArrayList<>();
    double[] scratch = new double[problem.rows];
    for (PathFit candidate :
        Iterables.concat(List.of(PathFit.untruncated(leastSquares)), Iterables.skip(path, 1))) {
      double[] coefficients = candidate.fit().coefficients();
      double[] own = candidate.influence(problem.residuals(coefficients), scratch);
      scores.add(own);
      members.add(
          member(
              problem,
              coefficients,
              own,
              () -> candidate.weights(problem.residuals(coefficients))));
    }
    Optional<ScoreFit> matched =
        ScoreFit.twiceFrom(huber.fit().coefficients(), problem, EFFORT)
            .filter(fit -> fit.meanSlope() > 0);
    matched.ifPresent(
        fit -> {
          double[] own = Vectors.scaled(1 / fit.meanSlope(), fit.scores().values());
          scores.add(own);
          members.add(
              member(
                  problem,
                  fit.coefficients(),
                  own,
                  () -> huber.weights(problem.residuals(fit.coefficients()))));
        });
    double[][] covariance =
        Columns.crossProducts(scores.toArray(double[][]::new), metric.shares(), problem.rows);
    if (matched.isPresent()) {
      covariance[members.size() - 1][members.size() - 1] *= 1 + OPTIMISM / Math.sqrt(problem.rows);
    }
    return Slopes.mix(
        metric,
        members,
        covariance,
        new MixingRule(1, 1 + DEVIATIONS * Math.sqrt(2.0 / metric.slopes), GAIN_POWER));
  }

  /** To first order, each fit is least squares on its scores over their mean slope. */
  private static MixtureComponent member(
      WorkingProblem problem, double[] coefficients, double[] scores, Supplier<double[]> weights) {
    return new MixtureComponent(
        coefficients, Linearisation.of(problem, problem.solverAtSlope(1), scores), weights);
  }
}
