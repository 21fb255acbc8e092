package org.robustls.designs.internal.law;

import java.util.function.DoubleUnaryOperator;

/** The maximum of a piecewise smooth function of one variable. */
final class Maxima {
  private Maxima() {}

  /** Searches a grid on [0, 1], then ever finer grids around its best point. */
  static double onUnitInterval(DoubleUnaryOperator function, int intervals) {
    double best = Double.NEGATIVE_INFINITY;
    double centre = 0.5;
    int count = intervals;
    for (double half = 0.5; half > 1e-14; half *= 2.0 / count, count = 8) {
      double from = centre - half;
      for (int k = 0; k <= count; k++) {
        double x = Math.max(0, Math.min(1, from + 2 * half * k / count));
        double value = function.applyAsDouble(x);
        if (value > best) {
          best = value;
          centre = x;
        }
      }
    }
    return best;
  }
}
