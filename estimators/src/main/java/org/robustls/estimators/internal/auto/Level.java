package org.robustls.estimators.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;

/** The level of some residuals: their mean, mixed with their centres under the losses of a path. */
final class Level {
  /** Skew biases every centre but the mean, whether or not the noise is independent. */
  private static final double CAUTION = 4;

  /** One number is weak evidence of bias, so three times its noise is excused. */
  private static final Rule BOLD = new Rule(CAUTION, 3, 0.25);

  private final Regression location;
  private final List<Candidate> centres = new ArrayList<>();
  private final double[] mix;
  final double shift;

  Level(double[] residuals, List<Candidate> path, double boldness) {
    int n = residuals.length;
    location = Regression.location(residuals);
    centres.add(Candidate.untruncated(new double[] {Vectors.sum(residuals) / n}));
    Irls irls = new Irls(location);
    double[] start = {Selection.median(residuals)};
    for (Candidate step : path) {
      double tolerance =
          HuberPath.tolerance(location)
              * Math.min(1, path.get(path.size() - 1).scale() / step.scale());
      centres.add(
          new Candidate(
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
            Vectors.scaled(boldness, BOLD.weights(covariance, distances)),
            1 - boldness,
            Careful.rule(CAUTION).weights(covariance, distances));
    shift = Vectors.dot(mix, shifts);
  }

  private double[] residualsOf(Candidate centre) {
    return location.residuals(centre.fit().coefficients());
  }

  Scores scores() {
    return Candidate.scores(centres, mix, this::residualsOf, location.rows);
  }
}
