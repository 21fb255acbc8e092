package org.robustls.data.internal.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.robustls.core.support.arrays.Vectors;

/**
 * Where a polynomial is centred. The powers of a calendar year are so nearly proportional that what
 * tells them apart is lost in rounding them, and no solver can win that back.
 */
final class PowerOrigin {
  /** Plain powers stay, under their plain names, while their highest keeps about five digits. */
  private static final double MOST_CANCELLATION = 5e10;

  private PowerOrigin() {}

  /** Zero if plain powers will do, or else a round number near the mean. */
  static double of(double[] values, int degree) {
    int n = values.length;
    double mean = Vectors.sum(values) / n;
    double spread = rootMeanSquare(Vectors.generate(n, i -> values[i] - mean));
    if (degree == 1 || !(spread > 0)) {
      return 0;
    }
    double[] standard = Vectors.generate(n, i -> (values[i] - mean) / spread);
    double terms =
        rootMeanSquare(
            Vectors.generate(
                n, i -> Math.pow((Math.abs(values[i]) + Math.abs(mean)) / spread, degree)));
    return terms > MOST_CANCELLATION * novelty(standard, degree)
        ? BigDecimal.valueOf(mean)
            .setScale(1 - (int) Math.ceil(Math.log10(spread)), RoundingMode.HALF_EVEN)
            .doubleValue()
        : 0;
  }

  /**
   * The size of what the highest power adds to the lower ones, by the three-term recurrence of
   * orthogonal polynomials. With few distinct values, it is that of the last power to add anything.
   */
  private static double novelty(double[] x, int degree) {
    double[] previous = new double[x.length];
    double[] current = Vectors.filled(x.length, 1);
    double size = 1;
    double step = 0;
    for (int k = 0; k < degree; k++) {
      double[] unit = current;
      double[] next = Vectors.generate(x.length, i -> x[i] * unit[i]);
      Vectors.addScaled(next, -step, previous);
      Vectors.addScaled(next, -Vectors.dot(next, unit) / x.length, unit);
      step = rootMeanSquare(next);
      if (step < 1e-8) {
        break;
      }
      size *= step;
      previous = unit;
      current = Vectors.scaled(1 / step, next);
    }
    return size;
  }

  private static double rootMeanSquare(double[] values) {
    return Vectors.norm(values) / Math.sqrt(values.length);
  }
}
