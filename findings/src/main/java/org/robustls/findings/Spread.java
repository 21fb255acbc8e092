package org.robustls.findings;

import com.google.common.math.Stats;
import java.util.List;
import java.util.stream.Stream;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;

/**
 * How the replications' values lie: their standard deviation, and the five quantiles of a box plot.
 * It is stored as a list in that order.
 */
public final class Spread {
  /** The whiskers' ends, the box's and the median. */
  public static final List<Double> LEVELS = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

  private Spread() {}

  /** Empty for fewer than two values. */
  public static List<Double> ofSorted(double[] sorted) {
    double unit = Vectors.binaryUnit(sorted);
    return sorted.length < 2
        ? List.of()
        : Stream.concat(
                Stream.of(
                    unit * Stats.of(Vectors.scaled(1 / unit, sorted)).sampleStandardDeviation()),
                LEVELS.stream().map(level -> Selection.quantileOfSorted(sorted, level)))
            .toList();
  }
}
