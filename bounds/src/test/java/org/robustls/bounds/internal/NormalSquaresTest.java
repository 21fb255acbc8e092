package org.robustls.bounds.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.support.arrays.Vectors;

class NormalSquaresTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.999, 0.9, 0.5, 0.05, 1e-6, 1e-100})
  void equalVariancesGiveAChiSquare(double chance) {
    for (int d : new int[] {1, 2, 10, 2000}) {
      assertThat(new NormalSquares(Vectors.filled(d, 3e-9), new double[d]).exceededWith(chance))
          .isCloseTo(
              3e-9 * ChiSquaredDistribution.of(d).inverseSurvivalProbability(chance),
              withinPercentage(1e-5));
    }
  }

  /** Each pair is an exponential variable, and the tail of their sum is a difference of two. */
  @ParameterizedTest
  @ValueSource(doubles = {0.9, 0.3, 0.05, 1e-12})
  void twoVariancesGiveAHypoexponential(double chance) {
    for (double small : new double[] {0.5, 1e-4}) {
      double x =
          new NormalSquares(new double[] {1, small, small, 1}, new double[4]).exceededWith(chance);
      assertThat((Math.exp(-x / 2) - small * Math.exp(-x / 2 / small)) / (1 - small))
          .isCloseTo(chance, withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 0.5, 0.05, 1e-12})
  void aBiasGivesAFoldedNormalAndOneWithoutVarianceAShift(double chance) {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    for (double bias : new double[] {0.1, 3, 1e5}) {
      double root =
          Math.sqrt(
              new NormalSquares(new double[] {1, 0}, new double[] {bias * bias, 7})
                      .exceededWith(chance)
                  - 7);
      assertThat(normal.survivalProbability(root - bias) + normal.survivalProbability(root + bias))
          .isCloseTo(chance, withinPercentage(1e-5));
    }
    assertThat(new NormalSquares(new double[2], new double[] {1, 2}).exceededWith(chance))
        .isEqualTo(3);
  }
}
