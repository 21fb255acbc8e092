package org.robustls.bounds.internal;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.noise.spi.NoiseModel;

/** A distribution on a few points, which stands for a continuous one in a quadrature. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Atoms(double[] values, double[] chances) {
  /** A noise is followed this far from zero. */
  static final double REACH = 1e14;

  /** A density whose grid holds less of its mass is too narrow or too wide for it. */
  private static final double MISSED_MASS = 0.02;

  /** From weights of any total. Those of zero are left out. */
  static Atoms of(double[] values, double[] weights) {
    int[] kept = Vectors.where(values.length, k -> weights[k] > 0);
    return new Atoms(
        Vectors.gather(values, kept),
        Vectors.scaled(1 / Vectors.sum(weights), Vectors.gather(weights, kept)));
  }

  /**
   * The points sinh(u) for evenly spaced u, with zero among them: even near zero, and geometric in
   * the tails.
   */
  static double[] grid(int pointsASide) {
    return Vectors.generate(
        2 * pointsASide + 1, k -> Math.sinh(step(pointsASide) * (k - pointsASide)));
  }

  private static double step(int pointsASide) {
    return Math.log(2 * REACH) / pointsASide;
  }

  /**
   * A noise on that grid, by the trapezoid rule; empty if it has no density that the grid can
   * follow.
   */
  static Optional<Atoms> ofDensity(NoiseModel noise, int pointsASide) {
    double[] points = grid(pointsASide);
    double[] weights =
        Arrays.stream(points)
            .map(x -> noise.density(x) * Math.hypot(1, x) * step(pointsASide))
            .toArray();
    return Math.abs(Vectors.sum(weights) - 1) < MISSED_MASS
        ? Optional.of(of(points, weights))
        : Optional.empty();
  }

  double mean(DoubleUnaryOperator function) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += chances[k] * function.applyAsDouble(values[k]);
    }
    return sum;
  }

  double mode() {
    return values[Doubles.indexOf(chances, Doubles.max(chances))];
  }
}
