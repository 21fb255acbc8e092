package org.robustls.core.internal.linear;

import org.robustls.core.internal.threads.Interruption;

/** A reusable factorisation A = LLᵀ for the small systems inside iterations. */
public final class Cholesky {
  private static final int LARGE = 100;

  private final double[][] lower;
  private final double[] reciprocals;

  public Cholesky(int size) {
    lower = Vectors.matrix(size, size);
    reciprocals = new double[size];
  }

  /**
   * Factors the leading block of a symmetric matrix, reading its lower triangle.
   *
   * @return false if some column keeps less than {@code tolerance} of its squared length once the
   *     earlier ones are projected out
   */
  public boolean factor(double[][] matrix, double tolerance) {
    for (int j = 0; j < lower.length; j++) {
      if (j >= LARGE) {
        Interruption.check();
      }
      double[] row = lower[j];
      double pivot = matrix[j][j];
      for (int k = 0; k < j; k++) {
        double[] above = lower[k];
        double value = matrix[j][k];
        for (int m = 0; m < k; m++) {
          value -= row[m] * above[m];
        }
        row[k] = value * reciprocals[k];
        pivot -= row[k] * row[k];
      }
      if (!(pivot > tolerance * matrix[j][j] && pivot > 0)) {
        return false;
      }
      row[j] = Math.sqrt(pivot);
      reciprocals[j] = 1 / row[j];
    }
    return true;
  }

  /** L⁻¹b, from the leading entries of b. */
  public double[] forward(double[] right) {
    double[] x = new double[lower.length];
    for (int j = 0; j < x.length; j++) {
      double[] row = lower[j];
      double value = right[j];
      for (int k = 0; k < j; k++) {
        value -= row[k] * x[k];
      }
      x[j] = value * reciprocals[j];
    }
    return x;
  }

  /** A⁻¹b, from the leading entries of b. */
  public double[] solve(double[] right) {
    double[] x = forward(right);
    for (int j = x.length - 1; j >= 0; j--) {
      double[] row = lower[j];
      double value = x[j] * reciprocals[j];
      x[j] = value;
      for (int k = 0; k < j; k++) {
        x[k] -= row[k] * value;
      }
    }
    return x;
  }

  /** L, by rows; shared, not copied. */
  public double[][] lower() {
    return lower;
  }

  /** L⁻¹, by rows. */
  public double[][] inverseFactor() {
    double[][] inverse = Vectors.matrix(lower.length, lower.length);
    for (int j = 0; j < lower.length; j++) {
      if (j >= LARGE) {
        Interruption.check();
      }
      double[] row = inverse[j];
      row[j] = reciprocals[j];
      for (int k = 0; k < j; k++) {
        double factor = lower[j][k] * reciprocals[j];
        for (int m = 0; m <= k; m++) {
          row[m] -= factor * inverse[k][m];
        }
      }
    }
    return inverse;
  }

  /** A⁻¹. */
  public double[][] inverse() {
    return Columns.crossProducts(Vectors.transpose(inverseFactor()), null, lower.length);
  }
}
