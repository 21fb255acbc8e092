package org.robustls.core.support.arrays;

import java.util.Arrays;

/**
 * The inner loops, in plain Java. {@code VectorKernels} overrides them with the Vector API.
 *
 * <p>Both add in the same order (four interleaved sums, no fused multiply-add), so they agree to
 * the bit. Results therefore never depend on which is in use, on a laptop or on a cluster.
 */
public class Kernels {
  static final int LANES = 4;

  /** The columns of a panel, which holds its rows one after another. */
  public static final int PANEL = 24;

  /** The fastest kernels that this JVM offers when they are first needed. */
  public static final Kernels ACTIVE = fastest();

  Kernels() {}

  private static Kernels fastest() {
    // Without the optimising compiler, the Vector API is many times slower than plain loops.
    if (Boolean.getBoolean("robustls.plainKernels")
        || System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")) {
      return new Kernels();
    }
    try {
      return Class.forName("org.robustls.core.support.arrays.VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError noVectorApi) {
      return new Kernels();
    }
  }

  public String name() {
    return "plain";
  }

  /** Σ a[aFrom + i]·b[bFrom + i]. */
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int body = length & -LANES;
    for (int i = 0; i < body; i += LANES) {
      s0 += a[aFrom + i] * b[bFrom + i];
      s1 += a[aFrom + i + 1] * b[bFrom + i + 1];
      s2 += a[aFrom + i + 2] * b[bFrom + i + 2];
      s3 += a[aFrom + i + 3] * b[bFrom + i + 3];
    }
    return dotTail((s0 + s1) + (s2 + s3), a, aFrom, b, bFrom, length);
  }

  static double dotTail(double bodySum, double[] a, int aFrom, double[] b, int bFrom, int length) {
    double sum = bodySum;
    for (int i = length & -LANES; i < length; i++) {
      sum += a[aFrom + i] * b[bFrom + i];
    }
    return sum;
  }

  /** Adds each column's product with {@code values} over a run of rows to {@code sums}. */
  public void addProducts(
      double[][] columns, double[] values, int from, int length, double[] sums) {
    for (int j = 0; j < columns.length; j++) {
      sums[j] += dot(columns[j], from, values, from, length);
    }
  }

  /** Adds left[j]·right[k] to sums[j][k] for k ≤ j. */
  public void addCrossProducts(
      double[][] left, int leftFrom, double[][] right, int rightFrom, int length, double[][] sums) {
    for (int j = 0; j < right.length; j++) {
      for (int k = 0; k <= j; k++) {
        sums[j][k] += dot(left[j], leftFrom, right[k], rightFrom, length);
      }
    }
  }

  /**
   * Adds the products of two panels' columns to the square of {@code sums} at the given corner.
   * Each is summed row by row, so the width of the vectors does not matter.
   */
  public void addPanelProducts(
      double[] left, double[] right, int rows, double[][] sums, int top, int side) {
    for (int j = 0; j < PANEL; j++) {
      double[] out = sums[top + j];
      for (int k = 0; k < PANEL; k += 4) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int at = 0; at < rows * PANEL; at += PANEL) {
          double x = left[at + j];
          s0 += x * right[at + k];
          s1 += x * right[at + k + 1];
          s2 += x * right[at + k + 2];
          s3 += x * right[at + k + 3];
        }
        out[side + k] += s0;
        out[side + k + 1] += s1;
        out[side + k + 2] += s2;
        out[side + k + 3] += s3;
      }
    }
  }

  /** out[i] = a[from + i]·b[from + i]. */
  public void multiply(double[] a, double[] b, int from, int length, double[] out) {
    for (int i = 0; i < length; i++) {
      out[i] = a[from + i] * b[from + i];
    }
  }

  /** Subtracts the first {@code count} columns, each times its factor, from {@code out}. */
  public void subtractColumns(
      double[][] columns, double[] factors, int count, int from, int to, double[] out) {
    for (int j = 0; j < count; j++) {
      double[] column = columns[j];
      double factor = factors[j];
      for (int i = from; i < to; i++) {
        out[i] -= factor * column[i];
      }
    }
  }

  /** out[i] = min(1, threshold/|r[i]|). */
  public void huberWeights(double[] residuals, double threshold, int from, double[] out) {
    for (int i = from; i < residuals.length; i++) {
      double size = Math.abs(residuals[i]);
      out[i] = size > threshold ? threshold / size : 1;
    }
  }

  /** out[i] = (1 − u²)² where |u| < 1 and 0 elsewhere, with u = r[i]·inverse. */
  public void bisquareWeights(double[] residuals, double inverse, int from, double[] out) {
    for (int i = from; i < residuals.length; i++) {
      double slack = bisquareSlack(residuals[i], inverse);
      out[i] = slack * slack;
    }
  }

  static double bisquareSlack(double residual, double inverse) {
    double u = residual * inverse;
    double slack = 1 - u * u;
    return slack > 0 ? slack : 0;
  }

  /**
   * Writes Σ slack² and Σ slack³ to {@code sums}: the bisquare's ρ and its slope follow from them.
   */
  public void bisquareSums(double[] residuals, double inverse, double[] sums) {
    double[] lanes = new double[2 * LANES];
    addBisquareLanes(residuals, inverse, 0, lanes, sums);
  }

  static void addBisquareLanes(
      double[] residuals, double inverse, int from, double[] lanes, double[] sums) {
    for (int i = from; i < residuals.length; i++) {
      double slack = bisquareSlack(residuals[i], inverse);
      lanes[i % LANES] += slack * slack;
      lanes[LANES + i % LANES] += slack * slack * slack;
    }
    sums[0] = total(lanes, 0);
    sums[1] = total(lanes, LANES);
  }

  static double total(double[] lanes, int at) {
    return (lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]);
  }

  /** How many values from index {@code from} on are at most {@code limit} in size. */
  public int countAtMost(double[] values, double limit, int from) {
    int above = 0;
    for (int i = from; i < values.length; i++) {
      above += Selection.less(limit, Math.abs(values[i]));
    }
    return values.length - from - above;
  }

  /** marks[i] = 1 where |r[i]| ≤ limit, else 0. Returns the marked rows' Σr². */
  public double markAtMost(double[] residuals, double limit, double[] marks) {
    return finishMarks(residuals, limit, 0, new double[LANES], marks);
  }

  static double finishMarks(
      double[] residuals, double limit, int from, double[] lanes, double[] marks) {
    for (int i = from; i < residuals.length; i++) {
      marks[i] = 1 - Selection.less(limit, Math.abs(residuals[i]));
      lanes[i % LANES] += marks[i] * residuals[i] * residuals[i];
    }
    return total(lanes, 0);
  }

  /**
   * Σψ(α(a² − b²)) for the paper's ψ over at most 1000 rows. Each row gives a factor in [½, 1], so
   * the run needs two logarithms and cannot underflow.
   */
  public double truncatedSum(double[] a, double[] b, double alpha, int from, int to) {
    double[] lanes = new double[2 * LANES];
    Arrays.fill(lanes, 1);
    return finishTruncatedSum(a, b, alpha, from, to, lanes);
  }

  static double finishTruncatedSum(
      double[] a, double[] b, double alpha, int from, int to, double[] lanes) {
    for (int i = from; i < to; i++) {
      double x = (a[i] - b[i]) * (a[i] + b[i]) * alpha;
      double size = Math.abs(x) < 1 ? Math.abs(x) : 1;
      int negative = (int) (Double.doubleToRawLongBits(x) >>> 63);
      lanes[negative * LANES + (i - from) % LANES] *= (size * 0.5 - 1) * size + 1;
    }
    return Math.log(lanes[4] * lanes[5] * lanes[6] * lanes[7])
        - Math.log(lanes[0] * lanes[1] * lanes[2] * lanes[3]);
  }

  /**
   * Lists, after the first {@code found}, the rows where |a² − b²| > limit; returns the new count.
   */
  public int listLargeDifferences(
      double[] a, double[] b, double limit, int from, int found, int[] rows) {
    int count = found;
    for (int i = from; i < a.length; i++) {
      if (Math.abs((a[i] - b[i]) * (a[i] + b[i])) > limit) {
        rows[count++] = i;
      }
    }
    return count;
  }
}
