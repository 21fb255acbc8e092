package org.robustls.core.support.arrays;

import java.util.Arrays;

/** Order statistics in linear time. */
public final class Selection {
  private static final int SMALL = 12;

  private Selection() {}

  /** 1 if a < b, else 0, without the branch that random data would mispredict half the time. */
  public static int less(double a, double b) {
    return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
  }

  /**
   * The value of the given rank, from 0, among the first {@code length}. They are rearranged so
   * that it stands at that index with none larger before it and none smaller after it.
   */
  public static double select(double[] values, int length, int rank) {
    int from = 0;
    int to = length;
    for (int round = 0; round < 100 && to - from > SMALL; round++) {
      double a = values[from + (to - from) / 4];
      double b = values[(from + to) >>> 1];
      double c = values[to - 1 - (to - from) / 4];
      double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
      int split = partition(values, from, to, pivot);
      if (split == from) {
        // The pivot is the least value: step over its ties.
        split = partition(values, from, to, Math.nextUp(pivot));
        if (rank < split) {
          return pivot;
        }
      }
      if (rank < split) {
        to = split;
      } else {
        from = split;
      }
    }
    Arrays.sort(values, from, to);
    return values[rank];
  }

  private static int partition(double[] values, int from, int to, double pivot) {
    int split = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[split];
      values[split] = value;
      split += less(value, pivot);
    }
    return split;
  }

  /** The mean of the values of ranks {@code rank} and {@code rank} + 1. */
  public static double between(double[] values, int length, int rank) {
    double low = select(values, length, rank);
    double high = values[rank + 1];
    for (int i = rank + 2; i < length; i++) {
      if (values[i] < high) {
        high = values[i];
      }
    }
    return (low + high) / 2;
  }

  /** The median; the argument is left as it is. */
  public static double median(double[] values) {
    int n = values.length;
    return n % 2 == 1 ? select(values.clone(), n, n / 2) : between(values.clone(), n, n / 2 - 1);
  }

  /**
   * The quantile of sorted values by linear interpolation, as R and numpy compute it by default.
   */
  public static double quantileOfSorted(double[] sorted, double level) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = level * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }
}
