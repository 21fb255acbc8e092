package org.robustls.designs.internal;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.noise.spi.NoiseModel;

/**
 * The map from a standard normal to a standardised marginal. It is a table of quantiles joined by
 * straight lines, and the correlations are those of that very map, by Mehler's formula: Σ ρᵏcₖ²
 * over its Hermite coefficients cₖ.
 */
final class Copula {
  /** A normal lies beyond this once in a billion draws, and is then taken as this. */
  private static final double REACH = 6;

  private static final int KNOTS = 600;
  private static final int POINTS_A_KNOT = 20;
  private static final int TERMS = 200;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final double[] table;
  private final double[] squaredCoefficients;

  Copula(NoiseModel marginal) {
    table =
        Vectors.generate(
            KNOTS + 1,
            k -> marginal.quantile(NORMAL.cumulativeProbability(REACH * (2.0 * k / KNOTS - 1))));
    if (!Vectors.allFinite(table)) {
      throw new InvalidInputException("a copula needs a marginal with a known density");
    }
    int count = KNOTS * POINTS_A_KNOT;
    double[] z = Vectors.generate(count, i -> REACH * ((2.0 * i + 1) / count - 1));
    double[] densities = Arrays.stream(z).map(NORMAL::density).toArray();
    double[] weights = Vectors.scaled(1 / Vectors.sum(densities), densities);
    if (Double.isFinite(marginal.variance())) {
      double mean = Vectors.dot(weights, values(z));
      Arrays.setAll(table, k -> table[k] - mean);
      double deviation = Math.sqrt(Vectors.dot(weights, ScaledRows.times(values(z), values(z))));
      Arrays.setAll(table, k -> table[k] / deviation);
    }
    squaredCoefficients = hermite(z, ScaledRows.times(weights, values(z)));
  }

  private double[] values(double[] z) {
    return Arrays.stream(z).map(this::value).toArray();
  }

  private static double[] hermite(double[] z, double[] weighted) {
    double[] squares = new double[TERMS];
    double[] before = new double[z.length];
    double[] current = Vectors.filled(z.length, 1);
    for (int k = 0; k < TERMS; k++) {
      squares[k] = Math.pow(Vectors.dot(weighted, current), 2);
      double[] next =
          Vectors.scaled(
              1 / Math.sqrt(k + 1.0),
              Vectors.step(ScaledRows.times(z, current), -Math.sqrt(k), before));
      before = current;
      current = next;
    }
    return squares;
  }

  double value(double normal) {
    double place = Math.max(0, Math.min(KNOTS, (normal / REACH + 1) * KNOTS / 2));
    int knot = Math.min(KNOTS - 1, (int) place);
    return table[knot] + (place - knot) * (table[knot + 1] - table[knot]);
  }

  double correlation(double ofNormals) {
    double sum = 0;
    for (int k = TERMS - 1; k >= 1; k--) {
      sum = (sum + squaredCoefficients[k]) * ofNormals;
    }
    return sum;
  }
}
