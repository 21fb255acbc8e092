package org.robustls.estimators.internal.l1;

import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The normal distribution function to 1e-11, by cubics between tabulated points: ten times as quick
 * as its series.
 */
final class NormalTable {
  private static final int STEPS_A_UNIT = 128;

  /** Beyond this it is 0 or 1 to that accuracy. */
  private static final int REACH = 7;

  private static final int CELLS = 2 * REACH * STEPS_A_UNIT;

  /** Four coefficients for each cell, and for the constant beyond the last. */
  private static final double[] CUBICS = cubics();

  private NormalTable() {}

  private static double[] cubics() {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double[] all = new double[4 * (CELLS + 1)];
    for (int cell = 0; cell < CELLS; cell++) {
      double left = (double) cell / STEPS_A_UNIT - REACH;
      double right = left + 1.0 / STEPS_A_UNIT;
      double rise = normal.probability(left, right);
      double first = normal.density(left) / STEPS_A_UNIT;
      double second = normal.density(right) / STEPS_A_UNIT;
      double[] cubic = {
        normal.cumulativeProbability(left),
        first,
        3 * rise - 2 * first - second,
        first + second - 2 * rise
      };
      System.arraycopy(cubic, 0, all, 4 * cell, 4);
    }
    all[4 * CELLS] = 1;
    return all;
  }

  /** Writes Φ and its slope at each (start + step·change)·factor. */
  static void evaluate(
      double[] start,
      double step,
      double[] change,
      double factor,
      double[] values,
      double[] slopes) {
    for (int i = 0; i < start.length; i++) {
      double raw = ((start[i] + step * change[i]) * factor + REACH) * STEPS_A_UNIT;
      double place = Math.max(0, Math.min(CELLS, raw));
      int cell = (int) place;
      double t = place - cell;
      int at = 4 * cell;
      values[i] = CUBICS[at] + t * (CUBICS[at + 1] + t * (CUBICS[at + 2] + t * CUBICS[at + 3]));
      slopes[i] =
          STEPS_A_UNIT * (CUBICS[at + 1] + t * (2 * CUBICS[at + 2] + 3 * t * CUBICS[at + 3]));
    }
  }
}
