package org.robustls.estimators.internal.subsample;

import java.util.function.Consumer;
import java.util.stream.IntStream;

/** All subsets of a given size. */
final class Subsets {
  private Subsets() {}

  static double count(int n, int size) {
    double count = 1;
    for (int k = 1; k <= Math.min(size, n - size) && Double.isFinite(count); k++) {
      count = count * (n - k + 1) / k;
    }
    return count;
  }

  /** The array handed to the action is reused. */
  static void forEach(int n, int size, Consumer<int[]> action) {
    int[] subset = IntStream.range(0, size).toArray();
    while (true) {
      action.accept(subset);
      int last = size - 1;
      while (last >= 0 && subset[last] == n - size + last) {
        last--;
      }
      if (last < 0) {
        return;
      }
      subset[last]++;
      for (int k = last + 1; k < size; k++) {
        subset[k] = subset[k - 1] + 1;
      }
    }
  }
}
