package org.robustls.core.support.statistics;

import java.util.Arrays;
import java.util.BitSet;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.SparseRows;
import org.robustls.core.support.arrays.Vectors;

/**
 * Values, such as the fill value 1e20, that stand apart from the rest of their column by a gap of
 * four orders of magnitude. Sums that include them lose the digits of all the others.
 */
public final class WildValues {
  private static final int GAP_IN_BINARY_DIGITS = 13;

  private static final int PROBES = 6;

  private WildValues() {}

  /** The rows that hold one in any of the columns. */
  public static BitSet rows(double[][] columns) {
    BitSet rows = new BitSet();
    for (double[] column : columns) {
      double least = leastWild(column);
      for (int i = 0; least < Double.POSITIVE_INFINITY && i < column.length; i++) {
        if (Math.abs(column[i]) >= least) {
          rows.set(i);
        }
      }
    }
    return rows;
  }

  /** The size at the far side of the first gap that has most of the non-zero values below it. */
  private static double leastWild(double[] column) {
    if (isPlainlyTame(column)) {
      return Double.POSITIVE_INFINITY;
    }
    int[] counts = new int[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3];
    double[] values =
        Vectors.isMostlyZero(column) ? Vectors.gather(column, SparseRows.filled(column)) : column;
    for (double value : values) {
      counts[Math.getExponent(value) - Double.MIN_EXPONENT + 1]++;
    }
    int nonZero = values.length - counts[0];
    int below = 0;
    int last = 0;
    for (int bin = 1; below < nonZero; bin++) {
      if (counts[bin] > 0) {
        if (2 * below > nonZero && bin - last > GAP_IN_BINARY_DIGITS) {
          return Math.scalb(1.0, bin + Double.MIN_EXPONENT - 1);
        }
        below += counts[bin];
        last = bin;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * If half the values lie above some size, and none a whole gap above it, no gap has most of them
   * below.
   */
  private static boolean isPlainlyTame(double[] column) {
    double size = Double.POSITIVE_INFINITY;
    for (int i = 0; i < Math.min(PROBES, column.length); i++) {
      size = Math.min(size, Math.abs(column[i]));
    }
    return size >= Double.MIN_NORMAL
        && Kernels.ACTIVE.countAtMost(column, Math.scalb(size, GAP_IN_BINARY_DIGITS), 0)
            == column.length
        && 2L * Kernels.ACTIVE.countAtMost(column, size, 0) <= column.length;
  }

  /** The columns with each wild value cut down to twice the largest other. The rest are shared. */
  public static double[][] clipped(double[][] columns) {
    double[][] clipped = columns.clone();
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double least = leastWild(column);
      if (least < Double.POSITIVE_INFINITY) {
        double limit =
            2
                * Arrays.stream(column)
                    .map(Math::abs)
                    .filter(size -> size < least)
                    .max()
                    .orElseThrow();
        clipped[j] =
            Vectors.generate(column.length, i -> Math.max(-limit, Math.min(limit, column[i])));
      }
    }
    return clipped;
  }
}
