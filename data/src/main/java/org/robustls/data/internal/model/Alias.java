package org.robustls.data.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.robustls.core.support.arrays.Vectors;

/**
 * A feature of a category that was, in every fitted row, this combination of earlier features. That
 * of an empty cell is the empty combination.
 */
public record Alias(String name, Map<String, Double> combination) {
  /** A difference below this share of the terms is rounding. */
  private static final double SAME = 1e-6;

  /** In these the combination fails, so their mean depends on a coefficient that is unknown. */
  BitSet rowsThatDiffer(Map<String, double[]> features) {
    double[] gaps = requireNonNull(features.get(name)).clone();
    double[] sizes = Arrays.stream(gaps).map(Math::abs).toArray();
    combination.forEach(
        (other, factor) -> {
          double[] values = requireNonNull(features.get(other));
          for (int i = 0; i < gaps.length; i++) {
            gaps[i] -= factor * values[i];
            sizes[i] += Math.abs(factor * values[i]);
          }
        });
    BitSet rows = new BitSet();
    Arrays.stream(Vectors.where(gaps.length, i -> Math.abs(gaps[i]) > SAME * sizes[i]))
        .forEach(rows::set);
    return rows;
  }
}
