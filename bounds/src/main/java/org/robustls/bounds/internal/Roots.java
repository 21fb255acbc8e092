package org.robustls.bounds.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** The root of a function of one positive variable. */
final class Roots {
  private static final double ACCURACY = 1e-11;

  private Roots() {}

  /**
   * For a function that is positive below its root and negative above. The search is in the
   * logarithm.
   */
  static double ofFalling(DoubleUnaryOperator function, double guess) {
    DoubleUnaryOperator inLog = u -> function.applyAsDouble(guess * Math.exp(u));
    int side = inLog.applyAsDouble(0) > 0 ? 1 : -1;
    double near = 0;
    double far = side;
    while (side * inLog.applyAsDouble(far) > 0) {
      if (Math.abs(far) > Math.log(Double.MAX_VALUE)) {
        return side > 0 ? Double.POSITIVE_INFINITY : 0;
      }
      near = far;
      far *= 2;
    }
    return guess
        * Math.exp(
            new BrentSolver(0, ACCURACY, 0)
                .findRoot(inLog, Math.min(near, far), Math.max(near, far)));
  }
}
