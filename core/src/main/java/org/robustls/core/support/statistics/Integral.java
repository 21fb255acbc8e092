package org.robustls.core.support.statistics;

import java.util.function.DoubleUnaryOperator;

/** Integrals over the real line, for densities with heavy tails, kinks or jumps. */
public final class Integral {
  /** The variable is u = asinh(x), up to where x would overflow. */
  private static final double REACH = 700;

  /** Near zero the pieces have this width, and further out they grow with u. */
  private static final double PIECE = 0.05;

  private static final double TOLERANCE = 1e-13;
  private static final int MOST_HALVINGS = 40;

  private Integral() {}

  /** Either end may be infinite. */
  public static double of(DoubleUnaryOperator function, double from, double to) {
    DoubleUnaryOperator inU =
        u -> RawMoments.product(function.applyAsDouble(Math.sinh(u)), Math.cosh(u));
    double sum = 0;
    double end = asinh(to);
    for (double left = asinh(from); left < end; ) {
      double right = Math.min(end, left + PIECE * Math.max(1, Math.abs(left) / 2));
      sum +=
          simpson(
              inU,
              left,
              right,
              inU.applyAsDouble(left),
              inU.applyAsDouble((left + right) / 2),
              inU.applyAsDouble(right),
              MOST_HALVINGS);
      left = right;
    }
    return sum;
  }

  private static double asinh(double x) {
    return Math.copySign(Math.min(REACH, Math.log(Math.abs(x) + Math.hypot(1, x))), x);
  }

  /** Simpson's rule, halved wherever that changes it. */
  private static double simpson(
      DoubleUnaryOperator f,
      double a,
      double b,
      double atA,
      double atMiddle,
      double atB,
      int halvings) {
    double middle = (a + b) / 2;
    double early = f.applyAsDouble((a + middle) / 2);
    double late = f.applyAsDouble((middle + b) / 2);
    double coarse = (b - a) / 6 * (atA + 4 * atMiddle + atB);
    double fine = (b - a) / 12 * (atA + 4 * early + 2 * atMiddle + 4 * late + atB);
    return halvings == 0 || !(Math.abs(fine - coarse) > TOLERANCE * (1 + Math.abs(fine)))
        ? fine + (fine - coarse) / 15
        : simpson(f, a, middle, atA, early, atMiddle, halvings - 1)
            + simpson(f, middle, b, atMiddle, late, atB, halvings - 1);
  }

  /**
   * The quantile of a density.
   *
   * @return NaN unless it integrates to 1, which it does not if it is unknown or too narrow to be
   *     found
   */
  public static double quantile(DoubleUnaryOperator density, double level) {
    if (Double.isNaN(density.applyAsDouble(1))) {
      return Double.NaN;
    }
    double below = of(density, Double.NEGATIVE_INFINITY, 0);
    if (!(Math.abs(below + of(density, 0, Double.POSITIVE_INFINITY) - 1) < 1e-7)) {
      return Double.NaN;
    }
    if (Math.abs(level - below) < 1e-10) {
      return 0;
    }
    int side = level > below ? 1 : -1;
    double left = Math.abs(level - below);
    double near = 0;
    double far = Double.POSITIVE_INFINITY;
    for (double next = 1;
        next > near && next < far && far - near > 1e-14 * near;
        next = Double.isInfinite(far) ? 4 * near : (near + far) / 2) {
      double mass = of(x -> density.applyAsDouble(side * x), near, next);
      if (mass < left) {
        left -= mass;
        near = next;
      } else {
        far = next;
      }
    }
    return side * near;
  }
}
