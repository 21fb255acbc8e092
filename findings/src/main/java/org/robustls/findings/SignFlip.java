package org.robustls.findings;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.support.arrays.Vectors;

/**
 * Fisher's randomisation test of paired differences. If two estimators were interchangeable, each
 * difference would be as likely with the other sign. One giant difference silences a t-test, by
 * inflating its standard error; here it counts as one more sign, and the others are still heard.
 */
final class SignFlip {
  /**
   * The signs of the largest differences are enumerated; the sum of the rest is taken as normal.
   */
  private static final int ENUMERATED = 10;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private SignFlip() {}

  /** The chance that random signs give a sum at least as large as these do. */
  static double chanceOfSoLargeASum(double[] differences) {
    double[] sorted = Vectors.scaled(1 / Vectors.binaryUnit(differences), differences);
    Arrays.sort(sorted);
    // What flipping each subset of the largest would take off the sum, halved.
    double[] losses = {0};
    int low = 0;
    int high = sorted.length;
    while (low < high && losses.length < 1 << ENUMERATED) {
      double largest = -sorted[low] > sorted[high - 1] ? sorted[low++] : sorted[--high];
      losses = Doubles.concat(losses, Arrays.stream(losses).map(loss -> loss + largest).toArray());
    }
    double[] rest = Arrays.copyOfRange(sorted, low, high);
    double sum = Vectors.sum(rest);
    double deviation = Vectors.norm(rest);
    return Arrays.stream(losses)
        .map(
            loss ->
                deviation > 0
                    ? NORMAL.survivalProbability((sum + 2 * loss) / deviation)
                    : loss <= 0 ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
