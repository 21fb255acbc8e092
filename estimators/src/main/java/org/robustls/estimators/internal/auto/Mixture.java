package org.robustls.estimators.internal.auto;

import java.util.stream.IntStream;
import org.robustls.core.internal.Matrices;
import org.robustls.core.internal.Quadratic;
import org.robustls.core.internal.Vectors;
import org.robustls.core.internal.constraint.Simplex;

/** The convex weights of least estimated risk over fits of which the first is taken as unbiased. */
final class Mixture {
  private static final double DISCOUNT = Auto.P("disc", 1.0);
  private static final double NOISE = Auto.P("noise", 1.0);
  private static final double CAUTION = Auto.P("caut", 1.0);

  private Mixture() {}

  /**
   * From the traces of the fits' covariances with each other, the inner products of their distances
   * from the first, and the number of coefficients that these cover.
   */
  static double[] weights(
      double[][] covariance, double[][] distances, double dimension, double caution) {
    int count = covariance.length;
    double[] expected = Vectors.generate(count, k -> covariance[k][k] - 2 * covariance[k][0] + covariance[0][0]);
    double plausible = DISCOUNT + NOISE * Math.sqrt(2 / dimension);
    double evidence = IntStream.range(1, count).filter(k -> expected[k] > 0).mapToDouble(k -> distances[k][k] / expected[k]).max().orElse(0);
    double low = Auto.P("low", 0.3);
    double discount = low + (plausible - low) * Math.exp(-Math.max(0, evidence / plausible - Auto.P("z0", 1.5)) / Auto.P("zs", 1.5));
    double[] biased = Vectors.generate(count, k -> {
      double noise = expected[k] * discount;
              return distances[k][k] > noise && distances[k][k] > 0
                  ? Math.sqrt(caution * (1 - noise / distances[k][k]))
                  : 0;
            });
    double[][] risk =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    Vectors.generate(
                        count, l -> covariance[k][l] + biased[k] * biased[l] * distances[k][l]))
            .toArray(double[][]::new);
    double ridge = Auto.P("ridge", 0.02);
    for (int k = 0; k < count; k++) {
      risk[k][k] += ridge * covariance[k][k] + Double.MIN_NORMAL;
    }
    double[][] root = Matrices.root(risk);
    return new Quadratic(root, new double[root[0].length]).minimise(0, new Simplex());
  }
}
