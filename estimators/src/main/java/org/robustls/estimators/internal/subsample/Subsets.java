package org.robustls.estimators.internal.subsample;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  static int[] first(int size) {
    return IntStream.range(0, size).toArray();
  }

  /** Turns a subset of n rows into the next, in place; null after the last. */
  static int @Nullable [] next(int[] subset, int n) {
    int last = subset.length - 1;
    while (last >= 0 && subset[last] == n - subset.length + last) {
      last--;
    }
    if (last < 0) {
      return null;
    }
    subset[last]++;
    for (int k = last + 1; k < subset.length; k++) {
      subset[k] = subset[k - 1] + 1;
    }
    return subset;
  }
}
