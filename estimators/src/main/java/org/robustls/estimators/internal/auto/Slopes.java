package org.robustls.estimators.internal.auto;

import java.util.List;
import java.util.function.Supplier;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.Linearisation;

/** Mixed slopes with their estimated variance, and the variance of those of least squares. */
record Slopes(MixtureComponent mixed, double variance, double leastSquaresVariance) {
  /** The first member is least squares. */
  static Slopes mix(
      SlopeMetric metric, List<MixtureComponent> members, double[][] covariance, MixingRule rule) {
    double[] shares =
        rule.weights(
            covariance,
            metric.distances(members.stream().map(MixtureComponent::coefficients).toList()));
    MixtureComponent mixed = MixtureComponent.mixture(members, shares, metric.problem.rows);
    Linearisation linearised =
        MixtureComponent.mixture(members, responses(shares, metric.slopes), metric.problem.rows)
            .linearised();
    return new Slopes(
        new MixtureComponent(mixed.coefficients(), linearised, mixed.weights()),
        Vectors.quadraticForm(covariance, shares),
        covariance[0][0]);
  }

  /**
   * How the mixture follows each member. The share w of least squares grows with its squared
   * distance, so along that one direction the mixture follows it by 2w(1 − w) more.
   */
  private static double[] responses(double[] shares, int slopes) {
    double more = Math.min(1, 2 * shares[0] / Math.max(1, slopes));
    return Vectors.step(Vectors.scaled(1 - more, shares), more, MixingRule.first(shares.length));
  }

  Slopes withErrorsOf(MixtureComponent other) {
    return new Slopes(
        new MixtureComponent(mixed.coefficients(), other.linearised(), mixed.weights()),
        variance,
        leastSquaresVariance);
  }

  /** So much of the first and the rest of the second. Neither is computed unless it counts. */
  static Slopes between(double share, Supplier<Slopes> first, Supplier<Slopes> second, int rows) {
    if (share == 0 || share == 1) {
      return (share == 1 ? first : second).get();
    }
    Slopes a = first.get();
    Slopes b = second.get();
    return new Slopes(
        MixtureComponent.mixture(List.of(a.mixed, b.mixed), new double[] {share, 1 - share}, rows),
        share * a.variance + (1 - share) * b.variance,
        b.leastSquaresVariance);
  }
}
