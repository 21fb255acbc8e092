package org.robustls.core.support.arrays;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustls.core.support.threads.Interruption;

/** A reusable factorisation A = LLᵀ for the systems inside iterations. */
public final class Cholesky {
  private static final int LARGE = 100;
  private static final int TOGETHER = 4;

  /** For each multiplication, in our own method. */
  private static final int SLOWER_THAN_A_PRODUCT = 2;

  private final double[][] lower;
  private final double[] reciprocals;

  /** Each row is zero before this column. */
  private final int[] starts;

  public Cholesky(int size) {
    lower = Vectors.matrix(size, size);
    reciprocals = new double[size];
    starts = new int[size];
  }

  /**
   * Factors the leading block of a symmetric matrix, reading its lower triangle.
   *
   * @return false if some column keeps less than {@code tolerance} of its squared length once the
   *     earlier ones are projected out
   */
  public boolean factor(double[][] matrix, double tolerance) {
    if (suitsBlas(matrix)) {
      return factorOnBlas(matrix, tolerance);
    }
    for (int j = 0; j < lower.length; j++) {
      double pivot = lower.length > LARGE ? longRow(j, matrix) : shortRow(j, matrix[j]);
      if (!(pivot > tolerance * matrix[j][j] && pivot > 0)) {
        return false;
      }
      lower[j][j] = Math.sqrt(pivot);
      reciprocals[j] = 1 / lower[j][j];
    }
    return true;
  }

  /**
   * The same, but such a column is left out, and its part of every solution is zero. For least
   * squares that is one of the minimisers.
   */
  public void factorLeavingOut(double[][] matrix, double tolerance) {
    if (suitsBlas(matrix) && factorOnBlas(matrix, tolerance)) {
      return;
    }
    for (int j = 0; j < lower.length; j++) {
      double pivot = longRow(j, matrix);
      boolean kept = pivot > tolerance * matrix[j][j] && pivot > 0;
      lower[j][j] = kept ? Math.sqrt(pivot) : 0;
      reciprocals[j] = kept ? 1 / lower[j][j] : 0;
    }
  }

  /** Leading zeros cost our own method nothing. */
  private boolean suitsBlas(double[][] triangle) {
    double work = 0;
    for (int j = LARGE; j < lower.length; j++) {
      int start = Vectors.nextNonZero(triangle[j], 0, j);
      work += (double) (j - start) * (j - start);
    }
    return Blas.takes(work * SLOWER_THAN_A_PRODUCT);
  }

  private boolean factorOnBlas(double[][] matrix, double tolerance) {
    if (!BlasProducts.factor(matrix, lower)) {
      return false;
    }
    Arrays.fill(starts, 0);
    Arrays.setAll(reciprocals, j -> 1 / lower[j][j]);
    return IntStream.range(0, lower.length)
        .allMatch(j -> lower[j][j] * lower[j][j] > tolerance * matrix[j][j]);
  }

  /** Whether no column was left out. */
  public boolean isWhole() {
    return Arrays.stream(reciprocals).allMatch(reciprocal -> reciprocal > 0);
  }

  /** Fills row j left of the diagonal, and returns what remains for that. */
  private double shortRow(int j, double[] given) {
    double[] row = lower[j];
    double pivot = given[j];
    for (int k = 0; k < j; k++) {
      double[] above = lower[k];
      double value = given[k];
      for (int m = 0; m < k; m++) {
        value -= row[m] * above[m];
      }
      row[k] = value * reciprocals[k];
      pivot -= row[k] * row[k];
    }
    return pivot;
  }

  /** The same on the kernels. A row's leading zeros, as indicators have them, cost nothing. */
  private double longRow(int j, double[][] matrix) {
    int top = j - j % TOGETHER;
    if (j == top) {
      startRows(top, Math.min(top + TOGETHER, lower.length), matrix);
    }
    double[] row = lower[j];
    int start = starts[j];
    for (int k = Math.max(start, top); k < j; k++) {
      int from = Math.max(start, starts[k]);
      row[k] =
          (matrix[j][k] - Kernels.ACTIVE.dot(row, from, lower[k], from, k - from)) * reciprocals[k];
    }
    return matrix[j][j] - Kernels.ACTIVE.dot(row, start, row, start, j - start);
  }

  /** Fills several rows as far as the first one's diagonal, reading each earlier row once. */
  private void startRows(int top, int end, double[][] matrix) {
    Interruption.check();
    int first = top;
    for (int j = top; j < end; j++) {
      int start = Vectors.nextNonZero(matrix[j], 0, j);
      Arrays.fill(lower[j], Math.min(starts[j], start), start, 0);
      starts[j] = start;
      first = Math.min(first, start);
    }
    double[][] rows = Arrays.copyOfRange(lower, top, end);
    double[] sums = new double[rows.length];
    for (int k = first; k < top; k++) {
      int from = Math.max(first, starts[k]);
      Arrays.fill(sums, 0);
      if (from < k) {
        Kernels.ACTIVE.addProducts(rows, lower[k], from, k - from, sums);
      }
      for (int j = 0; j < rows.length; j++) {
        rows[j][k] = (matrix[top + j][k] - sums[j]) * reciprocals[k];
      }
    }
  }

  /** L⁻¹b, from the leading entries of b. */
  public double[] forward(double[] right) {
    double[] x = new double[lower.length];
    for (int j = 0; j < x.length; j++) {
      if (starts[j] == j) {
        x[j] = right[j] * reciprocals[j];
        continue;
      }
      double[] row = lower[j];
      double value = right[j];
      int from = starts[j];
      if (x.length > LARGE && from < j) {
        value -= Kernels.ACTIVE.dot(row, from, x, from, j - from);
        from = j;
      }
      for (int k = from; k < j; k++) {
        value -= row[k] * x[k];
      }
      x[j] = value * reciprocals[j];
    }
    return x;
  }

  /** A⁻¹b, from the leading entries of b. */
  public double[] solve(double[] right) {
    return backward(forward(right));
  }

  /** L⁻ᵀx, in place. */
  public double[] backward(double[] x) {
    for (int j = x.length - 1; j >= 0; j--) {
      double[] row = lower[j];
      double value = x[j] * reciprocals[j];
      x[j] = value;
      for (int k = starts[j]; k < j; k++) {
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
    if (suitsBlas(lower) && isWhole() && BlasProducts.invert(lower, inverse)) {
      return inverse;
    }
    for (int j = 0; j < lower.length; j++) {
      if (j >= LARGE) {
        Interruption.check();
      }
      double[] row = inverse[j];
      row[j] = reciprocals[j];
      for (int k = starts[j]; k < j; k++) {
        double factor = lower[j][k] * reciprocals[j];
        double[] above = inverse[k];
        for (int m = starts[k] == k ? k : 0; m <= k; m++) {
          row[m] -= factor * above[m];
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
