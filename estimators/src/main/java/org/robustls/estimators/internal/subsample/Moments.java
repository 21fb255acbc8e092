package org.robustls.estimators.internal.subsample;

import org.robustls.core.support.arrays.Vectors;

/**
 * What least squares needs from a set of rows: the lower triangle of the cross products of their
 * columns, with their residuals at {@code origin} as one more column.
 */
final class Moments {
  final double[][] sums;
  private final double[] origin;

  Moments(double[][] sums, double[] origin) {
    this.sums = sums;
    this.origin = origin;
  }

  /** The same rows with their residuals at other coefficients. The Gram matrix is shared. */
  Moments at(double[] coefficients) {
    int rank = origin.length;
    double[] move = Vectors.minus(coefficients, origin);
    double[] products = sums[rank].clone();
    for (int j = 0; j < rank; j++) {
      double[] row = sums[j];
      for (int k = 0; k < j; k++) {
        products[k] -= row[k] * move[j];
        products[j] -= row[k] * move[k];
      }
      products[j] -= row[j] * move[j];
    }
    products[rank] -= Vectors.dot(move, sums[rank]) + Vectors.dot(move, products);
    double[][] moved = sums.clone();
    moved[rank] = products;
    return new Moments(moved, coefficients);
  }

  /** Σr² at the origin. */
  double squares() {
    return sums[origin.length][origin.length];
  }

  Moments copy() {
    return new Moments(Vectors.copy(sums), origin);
  }
}
