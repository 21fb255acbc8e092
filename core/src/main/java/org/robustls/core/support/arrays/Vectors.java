package org.robustls.core.support.arrays;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Small operations on arrays of doubles. */
public final class Vectors {
  /** So many arrays can be written across at once without leaving the cache. */
  private static final int TILE = 32;

  private static final int SHORT_RUN = 8;
  private static final int LONG_RUN = 100;
  private static final double[] ZEROS = new double[1024];

  private Vectors() {}

  /** Much faster than {@code new double[rows][columns]}, which is a call into the JVM. */
  public static double[][] matrix(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  public static double[][] diagonal(double[] values) {
    double[][] matrix = matrix(values.length, values.length);
    for (int i = 0; i < values.length; i++) {
      matrix[i][i] = values[i];
    }
    return matrix;
  }

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  public static double[] generate(int length, IntToDoubleFunction entry) {
    double[] values = new double[length];
    Arrays.setAll(values, entry);
    return values;
  }

  public static double dot(double[] a, double[] b) {
    if (a.length >= 64) {
      return Kernels.ACTIVE.dot(a, 0, b, 0, a.length);
    }
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double norm(double[] values) {
    return Math.sqrt(dot(values, values));
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double sumOfMagnitudes(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value);
    }
    return sum;
  }

  public static boolean allFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** target += factor·other, over the length of {@code other}. */
  public static void addScaled(double[] target, double factor, double[] other) {
    for (int i = 0; i < other.length; i++) {
      target[i] += factor * other[i];
    }
  }

  /** A new array: start + factor·direction. */
  public static double[] step(double[] start, double factor, double[] direction) {
    double[] end = start.clone();
    addScaled(end, factor, direction);
    return end;
  }

  public static double[] minus(double[] a, double[] b) {
    return step(a, -1, b);
  }

  public static double[] scaled(double factor, double[] values) {
    return step(new double[values.length], factor, values);
  }

  /** A matrix, given by rows, times a vector. */
  public static double[] times(double[][] rows, double[] vector) {
    double[] product = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      product[i] = dot(vector, rows[i]);
    }
    return product;
  }

  /** vᵀMv. */
  public static double quadraticForm(double[][] matrix, double[] vector) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      sum += vector[i] * dot(vector, matrix[i]);
    }
    return sum;
  }

  public static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = matrix[i].clone();
    }
    return copy;
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] result = matrix(matrix.length == 0 ? 0 : matrix[0].length, matrix.length);
    for (int left = 0; left < result.length; left += TILE) {
      for (int i = 0; i < matrix.length; i++) {
        for (int j = left; j < Math.min(result.length, left + TILE); j++) {
          result[j][i] = matrix[i][j];
        }
      }
    }
    return result;
  }

  public static double[][] append(double[][] columns, double[] last) {
    double[][] all = Arrays.copyOf(columns, columns.length + 1);
    all[columns.length] = last;
    return all;
  }

  public static double[] gather(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }

  public static double[][] gather(double[][] columns, int[] rows) {
    double[][] picked = new double[columns.length][];
    Arrays.setAll(picked, j -> gather(columns[j], rows));
    return picked;
  }

  /** Adds factor·vvᵀ to the lower triangle of a matrix. */
  public static void addOuter(double[][] matrix, double factor, double[] vector) {
    for (int j = 0; j < vector.length; j++) {
      double[] row = matrix[j];
      double scaled = factor * vector[j];
      for (int k = 0; k <= j; k++) {
        row[k] += scaled * vector[k];
      }
    }
  }

  /** Copies the lower triangle of a matrix to its upper one, and returns it. */
  public static double[][] mirrored(double[][] matrix) {
    for (int left = 0; left < matrix.length; left += TILE) {
      for (int j = left; j < matrix.length; j++) {
        for (int k = left; k < Math.min(j, left + TILE); k++) {
          matrix[k][j] = matrix[j][k];
        }
      }
    }
    return matrix;
  }

  /** Copies one row of a set of columns into {@code out} and returns it. */
  public static double[] row(double[][] columns, int row, double[] out) {
    for (int j = 0; j < columns.length; j++) {
      out[j] = columns[j][row];
    }
    return out;
  }

  /** MCMᵀ, for M given by rows and a symmetric C. */
  public static double[][] congruence(double[][] rows, double[][] middle) {
    if (middle.length >= Columns.WIDE) {
      double[][] columns = transpose(rows);
      return Columns.combinations(
          columns, transpose(Columns.combinations(columns, middle, rows.length)), rows.length);
    }
    return Arrays.stream(rows).map(row -> times(rows, times(middle, row))).toArray(double[][]::new);
  }

  /**
   * The indices below {@code length} that pass a test; a stream would cost several times as much.
   */
  public static int[] where(int length, IntPredicate test) {
    int[] indices = new int[length];
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (test.test(i)) {
        indices[count++] = i;
      }
    }
    return Arrays.copyOf(indices, count);
  }

  /** A power of two near the largest size, or 1. Dividing by it changes no digit. */
  public static double binaryUnit(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest >= Double.MIN_NORMAL && Double.isFinite(largest)
        ? Math.scalb(1.0, Math.getExponent(largest))
        : 1;
  }

  public static boolean isConstant(double[] values) {
    for (double value : values) {
      if (value != values[0]) {
        return false;
      }
    }
    return true;
  }

  /** The groups of some rows, numbered from 0 as they first appear there. */
  public static int[] renumbered(int[] groups, int[] rows) {
    int[] numbers = new int[Arrays.stream(groups).max().orElseThrow() + 1];
    int[] renumbered = new int[rows.length];
    int count = 0;
    for (int k = 0; k < rows.length; k++) {
      if (numbers[groups[rows[k]]] == 0) {
        numbers[groups[rows[k]]] = ++count;
      }
      renumbered[k] = numbers[groups[rows[k]]] - 1;
    }
    return renumbered;
  }

  /** The first index in that range whose value is not zero, or else its end. */
  static int nextNonZero(double[] values, int from, int to) {
    int at = from;
    // A short run is over before the library would have begun.
    while (at < Math.min(to, from + SHORT_RUN) && values[at] == 0) {
      at++;
    }
    while (at < to && values[at] == 0) {
      // The library compares many values at once.
      int length = Math.min(ZEROS.length, to - at);
      int found = Arrays.mismatch(values, at, at + length, ZEROS, 0, length);
      at += found < 0 ? length : Math.max(1, found);
    }
    return at;
  }

  /** The index of the first value that is larger in size, or NaN; else −1. */
  public static int firstBeyond(double[] values, double limit) {
    if (isMostlyZero(values)) {
      return Arrays.stream(SparseRows.filled(values))
          .filter(i -> !(Math.abs(values[i]) <= limit))
          .findFirst()
          .orElse(-1);
    }
    // One product settles nearly every column, and NaN fails it.
    if (limit >= 1 && 2 * Math.sqrt(dot(values, values)) <= limit) {
      return -1;
    }
    for (int i = 0; i < values.length; i++) {
      if (!(Math.abs(values[i]) <= limit)) {
        return i;
      }
    }
    return -1;
  }

  /** A guess from the first values, for a choice between two ways to one answer. */
  public static boolean isMostlyZero(double[] values) {
    return values.length > LONG_RUN && nextNonZero(values, 0, LONG_RUN) == LONG_RUN;
  }
}
