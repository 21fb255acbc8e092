package org.robustls.testkit.internal;

import com.google.common.math.Stats;
import java.util.Arrays;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;

/** The assertions of the contract checks. */
final class Requirements {
  private Requirements() {}

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }

  static void requireClose(double actual, double expected, double tolerance, String what) {
    require(
        Math.abs(actual - expected) <= tolerance,
        what + " is " + Text.rounded(actual, 7) + ", but should be " + Text.rounded(expected, 7));
  }

  static void requireClose(double[] actual, double[] expected, double tolerance, String what) {
    require(
        actual.length == expected.length,
        "there are " + actual.length + " values of " + what + ", not " + expected.length);
    for (int j = 0; j < actual.length; j++) {
      requireClose(actual[j], expected[j], tolerance, what + " " + (j + 1));
    }
  }

  /**
   * Six standard errors, since the terms may be skewed and a sound plugin must not fail by chance.
   */
  static void requireMean(double[] terms, double declared, String what) {
    Stats stats = Stats.of(terms);
    require(
        Double.isFinite(declared)
            && Math.abs(stats.mean() - declared)
                <= 6 * stats.populationStandardDeviation() / Math.sqrt(terms.length)
                    + unseen(declared > stats.mean() ? terms : Vectors.scaled(-1, terms))
                    + 1e-9 * (1 + Math.abs(declared)),
        what
            + " should be "
            + Text.rounded(declared, 5)
            + ", but simulation gives "
            + Text.rounded(stats.mean(), 5));
  }

  /** Whether no few draws carry the sum, so that the sample says something of its mean. */
  static boolean isTame(double[] terms) {
    return Arrays.stream(terms).map(Math::abs).max().orElseThrow()
        < 0.005 * Vectors.sumOfMagnitudes(terms);
  }

  /**
   * A generous bound on what values above the largest add to the true mean, from Hill's estimate of
   * the tail index. Under a heavy tail, most samples fall short of the mean by more than their
   * standard error shows.
   */
  private static double unseen(double[] terms) {
    int top = Math.min(200, terms.length / 10);
    double[] sorted = terms.clone();
    double threshold = Selection.select(sorted, sorted.length, sorted.length - 1 - top);
    if (!(threshold > 0)) {
      return 0;
    }
    double inverseIndex =
        Arrays.stream(sorted, sorted.length - top, sorted.length)
            .map(value -> Math.log(value / threshold))
            .average()
            .orElse(0);
    double margin = 1 - inverseIndex * (1 + 2 / Math.sqrt(top));
    return margin > 0
        ? 3 * threshold * Math.pow(top, inverseIndex) * inverseIndex / margin / terms.length
        : Double.POSITIVE_INFINITY;
  }
}
