package org.robustls.experiments.planning;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** The measures of many fits at one n, in order. A fit without one counts as infinite. */
final class Trials {
  /** Of a two-sided 95% interval. */
  private static final double TAIL = 0.025;

  /** Which estimate of a quantile: the ends of its interval, or the plain one. */
  enum Side {
    LOW,
    MIDDLE,
    HIGH
  }

  private final double[] sorted;

  Trials(double[] measures) {
    sorted =
        Arrays.stream(measures)
            .map(value -> Double.isNaN(value) ? Double.POSITIVE_INFINITY : value)
            .sorted()
            .toArray();
  }

  /** The ends are order statistics, so they assume nothing about the distribution. */
  double quantile(double level, Side side) {
    BinomialDistribution below = BinomialDistribution.of(sorted.length, level);
    int index =
        switch (side) {
          case LOW -> below.inverseCumulativeProbability(TAIL) - 1;
          case MIDDLE -> (int) Math.ceil(level * sorted.length) - 1;
          case HIGH -> below.inverseSurvivalProbability(TAIL);
        };
    return sorted[Math.max(0, Math.min(sorted.length - 1, index))];
  }

  int count() {
    return sorted.length;
  }

  int atMost(double most) {
    return (int) Arrays.stream(sorted).filter(value -> value <= most).count();
  }

  int failures() {
    return count() - atMost(Double.MAX_VALUE);
  }

  /** Clopper and Pearson's. */
  double[] interval(double most) {
    int hits = atMost(most);
    return new double[] {
      hits == 0
          ? 0
          : BetaDistribution.of(hits, count() - hits + 1).inverseCumulativeProbability(TAIL),
      hits == count()
          ? 1
          : BetaDistribution.of(hits + 1, count() - hits).inverseSurvivalProbability(TAIL)
    };
  }
}
