package org.robustls.estimators.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;

/** The level of some residuals: their mean, mixed with their centres under the losses of a path. */
final class InterceptEstimate {
  /** Skew biases every centre but the mean, whether or not the noise is independent. */
  private static final double CAUTION = 4;

  /** One number is weak evidence of bias, so three times its noise is excused. */
  private static final MixingRule UNDER_INDEPENDENCE = new MixingRule(CAUTION, 3, 0.25);

  private final WorkingProblem location;
  private final List<PathFit> centres = new ArrayList<>();
  private final double[] mix;
  final double shift;

  InterceptEstimate(double[] residuals, List<PathFit> path, double trust) {
    int n = residuals.length;
    location = WorkingProblem.location(residuals);
    centres.add(PathFit.untruncated(new double[] {Vectors.sum(residuals) / n}));
    Irls irls = new Irls(location);
    double[] start = {Selection.median(residuals)};
    for (PathFit step : path) {
      double tolerance =
          HuberPath.tolerance(location)
              * Math.min(1, path.get(path.size() - 1).scale() / step.scale());
      centres.add(
          new PathFit(
              irls.approach(start, Weighting.atFixedScale(step.loss(), step.scale()), tolerance),
              step.loss(),
              step.scale()));
    }
    double[] scratch = new double[n];
    double[][] scores =
        centres.stream()
            .map(centre -> centre.influence(residualsOf(centre), scratch))
            .toArray(double[][]::new);
    double[][] covariance = Columns.crossProducts(scores, Vectors.filled(n, 1.0 / n), n);
    double[] shifts =
        centres.stream().mapToDouble(centre -> centre.fit().coefficients()[0]).toArray();
    double[] moves = Vectors.generate(shifts.length, k -> shifts[k] - shifts[0]);
    double[][] distances =
        Arrays.stream(moves)
            .mapToObj(move -> Vectors.scaled(n * move, moves))
            .toArray(double[][]::new);
    mix =
        Vectors.step(
            Vectors.scaled(trust, UNDER_INDEPENDENCE.weights(covariance, distances)),
            1 - trust,
            DependentNoiseSlopes.rule(CAUTION).weights(covariance, distances));
    shift = Vectors.dot(mix, shifts);
  }

  private double[] residualsOf(PathFit centre) {
    return location.residuals(centre.fit().coefficients());
  }

  Scores scores() {
    return PathFit.scores(centres, mix, this::residualsOf, location.rows);
  }
}
