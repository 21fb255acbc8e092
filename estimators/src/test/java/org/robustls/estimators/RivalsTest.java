package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.spi.Estimator;

class RivalsTest {
  private static final DataSet DATA = Fixtures.heavy(1, 300, 3).withIntercept();
  private static final double[] TRUTH = {0, 1, 2, 3};

  private static double[] fit(String spec, DataSet data) {
    return Estimators.of(spec).fit(data).coefficients();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lts:h=300",
        "lts:h=1",
        "block-median:blocks=1",
        "robust-gradient:blocks=1",
        "robust-gradient:mean=trimmed,trim=0",
        "filtered:rows=0,estimator=ols",
        "sever:rounds=0",
        "huber:threshold=1e9"
      })
  void withNothingRobustLeftItIsLeastSquares(String spec) {
    assertThat(fit(spec, DATA)).containsExactly(fit("ols", DATA), within(1e-9));
  }

  @Test
  void aFixedThresholdClipsTheScoresAtThatValue() {
    double[] scores =
        Arrays.stream(DATA.residuals(fit("huber:threshold=0.3", DATA)))
            .map(r -> Math.max(-0.3, Math.min(0.3, r)))
            .toArray();
    assertThat(Vectors.times(DATA.columns(), scores)).containsExactly(new double[4], within(1e-6));
  }

  @Test
  void aChosenCoverageIsTheBestOfAllSuchSubsets() {
    DataSet data = Fixtures.heavy(2, 150, 2);
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < 150; a++) {
      for (int b = 0; b < a; b++) {
        Set<Integer> out = Set.of(a, b);
        DataSet kept = data.select(Vectors.where(150, row -> !out.contains(row)));
        least =
            Math.min(
                least,
                Math.pow(
                    Vectors.norm(kept.residuals(Estimators.leastSquares(kept).coefficients())), 2));
      }
    }
    assertThat(Estimators.of("lts:h=148").fit(data).diagnostics().get("objective"))
        .isCloseTo(least, withinPercentage(1e-8));
    assertThat(Estimators.of("lts:h=0.9").fit(Fixtures.heavy(1, 2000, 2)).rowsTrimmed())
        .isEqualTo(200);
    assertThatThrownBy(() -> fit("lts:h=151", data)).hasMessageContaining("from 3 to 150");
  }

  @Test
  void withOneRowABlockTheRobustMeansOfALevelAreTheTextbookOnes() {
    DataSet level =
        DataSet.ofColumns(new double[][] {Vectors.filled(5, 1)}, new double[] {-40, 1, 2, 6, 900});
    assertThat(fit("robust-gradient:blocks=5", level)[0]).isCloseTo(2, within(1e-3));
    assertThat(fit("robust-gradient:mean=trimmed,trim=0.2", level)[0])
        .isCloseTo((1 + 1 + 2 + 6 + 6) / 5.0, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "block-median, false",
    "block-median:combine=nearest, false",
    "robust-gradient, false",
    "robust-gradient:mean=trimmed, false",
    "sever, false",
    "sever, true",
    "filtered, true"
  })
  void threeBadRowsDoNotCarryIt(String spec, boolean inFeature) {
    DataSet spoilt = DATA.copy();
    Arrays.fill(inFeature ? spoilt.column(3) : spoilt.response(), 0, 3, inFeature ? 60 : 1e4);
    assertThat(Fixtures.distance(fit("ols", spoilt), TRUTH)).isGreaterThan(2.5);
    assertThat(Fixtures.distance(fit(spec, spoilt), TRUTH)).isLessThan(1);
  }

  @Test
  void theFilterRemovesARowInProportionToItsSquaredProjection() {
    DataSet data = DataSet.ofColumns(new double[][] {{-1, -1, -1, 3}}, new double[] {1, 2, 4, 8});
    Estimator filtered = Estimators.of("filtered:rows=1,estimator=ols");
    assertThat(
            IntStream.range(0, 2000)
                .filter(
                    seed ->
                        filtered.fit(data, RandomStream.of(seed)).weights().orElseThrow()[3] == 0)
                .count())
        .isBetween(1435L, 1565L);
  }
}
