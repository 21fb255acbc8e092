package org.robustls.core.support.linear;

import java.util.Arrays;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Vectors;

/**
 * The largest variance inflation of some columns: the normal equations lose about as many digits as
 * it has.
 */
final class VarianceInflation {
  /** From here on the exact answer costs as much as the factor, so an estimate comes first. */
  private static final int MANY_COLUMNS = 100;

  /** An eigenvalue so much smaller than it seems would show within these rounds. */
  private static final int ROUNDS = 4;

  private static final double MARGIN = 30;

  private VarianceInflation() {}

  static boolean isAtMost(double most, Cholesky factor, double[][] gram) {
    int d = factor.lower().length;
    if (d > MANY_COLUMNS && MARGIN * inverseEigenvalue(factor, gram) <= most) {
      return true;
    }
    double[] inflations = new double[d];
    for (double[] row : factor.inverseFactor()) {
      for (int j = 0; j < d; j++) {
        inflations[j] += row[j] * row[j] * gram[j][j];
      }
    }
    return Arrays.stream(inflations).allMatch(inflation -> inflation <= most);
  }

  /**
   * One over the correlations' least eigenvalue, which bounds every inflation, by inverse
   * iteration.
   */
  private static double inverseEigenvalue(Cholesky factor, double[][] gram) {
    double[] sizes = Vectors.generate(factor.lower().length, j -> Math.sqrt(gram[j][j]));
    double[] probe = RandomStream.of(0).nextGaussians(sizes.length);
    for (int round = 0; round < ROUNDS; round++) {
      probe =
          ScaledRows.times(
              factor.solve(ScaledRows.times(Vectors.scaled(1 / Vectors.norm(probe), probe), sizes)),
              sizes);
    }
    return Vectors.norm(probe);
  }
}
