package org.robustls.estimators.internal.auto;

import java.util.List;
import java.util.function.Supplier;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.Linearisation;

/** Mixed slopes with their estimated variance, and the variance of those of least squares. */
record Slopes(Member mixed, double variance, double leastSquaresVariance) {
  /** The first member is least squares. */
  static Slopes mix(Geometry geometry, List<Member> members, double[][] covariance, Rule rule) {
    double[] shares =
        rule.weights(
            covariance, geometry.distances(members.stream().map(Member::coefficients).toList()));
    Member mixed = Member.mixture(members, shares, geometry.problem.rows);
    Linearisation linearised =
        Member.mixture(members, responses(shares, geometry.slopes), geometry.problem.rows)
            .linearised();
    return new Slopes(
        new Member(mixed.coefficients(), linearised, mixed.weights()),
        Vectors.quadraticForm(covariance, shares),
        covariance[0][0]);
  }

  /**
   * How the mixture follows each member. The share w of least squares grows with its squared
   * distance, so along that one direction the mixture follows it by 2w(1 − w) more.
   */
  private static double[] responses(double[] shares, int slopes) {
    double more = Math.min(1, 2 * shares[0] / Math.max(1, slopes));
    return Vectors.step(Vectors.scaled(1 - more, shares), more, Rule.first(shares.length));
  }

  Slopes withErrorsOf(Member other) {
    return new Slopes(
        new Member(mixed.coefficients(), other.linearised(), mixed.weights()),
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
        Member.mixture(List.of(a.mixed, b.mixed), new double[] {share, 1 - share}, rows),
        share * a.variance + (1 - share) * b.variance,
        b.leastSquaresVariance);
  }
}
