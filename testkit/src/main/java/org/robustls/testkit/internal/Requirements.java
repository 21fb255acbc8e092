package org.robustls.testkit.internal;

import com.google.common.math.Stats;
import java.util.Arrays;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.text.Text;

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
        Math.abs(stats.mean() - declared)
            <= 6 * stats.populationStandardDeviation() / Math.sqrt(terms.length)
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
}
