package org.robustls.bounds.internal;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.robustls.bounds.Constants;
import org.robustls.core.support.arrays.Vectors;

/**
 * In some direction, the Gram matrix of so many rows falls below (1 − t)Q with a chance of at most
 * d·exp(−rows·t²/2v). The proof is in docs/proofs.md.
 */
record LowerTail(double dimension, double weightedLeverage) {
  /** Every t gives a valid bound, so the best of a fixed grid does. Their odds are 2% apart. */
  private static final double[] SHORTFALLS =
      Vectors.generate(1000, k -> 1 / (1 + Math.exp(15 - 0.02 * k)));

  static LowerTail of(Constants constants) {
    return new LowerTail(Setting.rank(constants), constants.weightedLeverage().value());
  }

  double chance(long rows, double shortfall) {
    return dimension * Math.exp(-rows * shortfall * shortfall / (2 * weightedLeverage));
  }

  /** The t at which a bound is least. */
  static double best(DoubleUnaryOperator bound) {
    double[] values = Arrays.stream(SHORTFALLS).map(bound).toArray();
    return SHORTFALLS[Math.max(0, Doubles.indexOf(values, Doubles.min(values)))];
  }

  /**
   * What Markov's inequality gives for a variable of mean 1; infinite if no chance is left for it.
   */
  static double overChance(double left) {
    return left > 0 ? 1 / left : Double.POSITIVE_INFINITY;
  }
}
