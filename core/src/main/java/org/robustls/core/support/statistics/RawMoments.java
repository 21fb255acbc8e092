package org.robustls.core.support.statistics;

import java.util.function.IntToDoubleFunction;

/** Arithmetic on moments up to order 4, in which an infinite moment stays infinite. */
public final class RawMoments {
  private static final int[][] BINOMIALS = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}, {1, 4, 6, 4, 1}};

  private RawMoments() {}

  /** E (A + B)ᵏ, from the mixed moments E AʲBᵏ⁻ʲ. */
  public static double ofSum(int order, IntToDoubleFunction mixed) {
    double sum = 0;
    for (int j = 0; j <= order; j++) {
      sum += BINOMIALS[order][j] * mixed.applyAsDouble(j);
    }
    return Double.isFinite(sum) ? sum : Double.POSITIVE_INFINITY;
  }

  /** E (shift + scale·X)ᵏ. */
  public static double affine(int order, double shift, double scale, IntToDoubleFunction moments) {
    return ofSum(
        order,
        j -> product(Math.pow(shift, order - j) * Math.pow(scale, j), moments.applyAsDouble(j)));
  }

  /** E (σW)ᵏ for k from 0. */
  public static double scaled(IntToDoubleFunction moments, double sigma, int order) {
    return order == 0 ? 1 : product(Math.pow(sigma, order), moments.applyAsDouble(order));
  }

  /** A term that is absent adds nothing, even if its moment is infinite. */
  public static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  /** E Xᵏ·exp(tX) for a normal X. */
  public static double normal(int order, double tilt, double mean, double variance) {
    return Math.exp(tilt * (mean + tilt * variance / 2))
        * affine(
            order,
            mean + tilt * variance,
            Math.sqrt(variance),
            k -> k % 2 == 1 ? 0 : k == 4 ? 3 : 1);
  }
}
