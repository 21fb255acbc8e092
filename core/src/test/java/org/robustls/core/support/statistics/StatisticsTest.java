package org.robustls.core.support.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;

class StatisticsTest {
  @Property(tries = 200, seed = "1")
  void orderStatisticsAreThoseOfSorting(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int n, @ForAll boolean tied) {
    RandomStream random = RandomStream.of(seed);
    double[] values = Vectors.generate(n, i -> tied ? random.nextInt(4) : random.nextGaussian());
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int rank = random.nextInt(n);
    assertThat(Selection.select(values.clone(), n, rank)).isEqualTo(sorted[rank]);
    assertThat(Selection.median(values))
        .isEqualTo((sorted[(n - 1) / 2] + sorted[n / 2]) / 2)
        .isCloseTo(Selection.quantileOfSorted(sorted, 0.5), within(1e-15));
  }

  @Test
  void quantilesInterpolate() {
    assertThat(Selection.quantileOfSorted(new double[] {1, 3, 11}, 0.625)).isEqualTo(5);
    assertThat(Selection.quantileOfSorted(new double[] {1, 3, 11}, 1)).isEqualTo(11);
    assertThat(Selection.quantileOfSorted(new double[0], 0.5)).isNaN();
  }

  @Test
  void aWildValueLiesBeyondAGapAndIsInTheMinority() {
    double[][] columns = {
      {0, 1, -3, 2, -16384 * 2}, {0, 1, 3, 2, 16384}, {0, 1, 1, 1e9, 1e9}, new double[5]
    };
    assertThat(WildValues.rows(columns).stream()).containsExactly(4);
    assertThat(WildValues.rows(Arrays.copyOfRange(columns, 1, 4)).isEmpty()).isTrue();
    assertThat(WildValues.clipped(columns))
        .isDeepEqualTo(new double[][] {{0, 1, -3, 2, -6}, columns[1], columns[2], columns[3]});
  }

  @Test
  void momentsOfANormalAndOfInfinity() {
    assertThat(RawMoments.normal(4, 0, 2, 9)).isEqualTo(16 + 6 * 4 * 9 + 3 * 81);
    assertThat(RawMoments.normal(1, 0.5, 2, 9))
        .isCloseTo(Math.exp(1 + 9 / 8.0) * 6.5, within(1e-12));
    assertThat(RawMoments.scaled(k -> 5, 2, 3)).isEqualTo(40);
    assertThat(RawMoments.scaled(k -> Double.NaN, 2, 0)).isEqualTo(1);
    assertThat(RawMoments.scaled(k -> Double.POSITIVE_INFINITY, 0, 4)).isZero();
    assertThat(
            RawMoments.ofSum(1, j -> j == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY))
        .isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Property(tries = 50, seed = "1")
  void noSmallMoveImprovesAGeometricMedian(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int count) {
    RandomStream random = RandomStream.of(seed);
    double[][] points =
        Stream.generate(() -> random.nextGaussians(3)).limit(count).toArray(double[][]::new);
    ToDoubleFunction<double[]> total =
        centre ->
            Arrays.stream(points).mapToDouble(point -> Fixtures.distance(point, centre)).sum();
    double[] median = GeometricMedian.of(points);
    for (int move = 0; move < 20; move++) {
      assertThat(total.applyAsDouble(Vectors.step(median, 1e-4, random.nextGaussians(3))))
          .isGreaterThan(total.applyAsDouble(median) - 1e-10);
    }
  }

  @Test
  void wildValuesAreThoseBeyondTheFirstGapAboveMostValues() {
    RandomStream random = RandomStream.of(5);
    int withWild = 0;
    for (int round = 0; round < 3000; round++) {
      int spread = 1 + random.nextInt(6);
      double[] values =
          Vectors.generate(
              3 + random.nextInt(20),
              i ->
                  Math.scalb(
                      1 + random.nextUniform(),
                      random.nextInt(4) == 0 ? 11 + random.nextInt(10) : random.nextInt(spread)));
      double[] sorted = Arrays.stream(values).sorted().toArray();
      double least =
          IntStream.range(sorted.length / 2 + 1, sorted.length)
              .filter(k -> Math.getExponent(sorted[k]) - Math.getExponent(sorted[k - 1]) > 13)
              .mapToDouble(k -> sorted[k])
              .findFirst()
              .orElse(Double.POSITIVE_INFINITY);
      assertThat(WildValues.rows(new double[][] {values}).stream().toArray())
          .isEqualTo(Vectors.where(values.length, i -> values[i] >= least));
      withWild += Double.isFinite(least) ? 1 : 0;
    }
    assertThat(withWild).isBetween(100, 2900);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY, -1.1e100})
  void aValueBeyondTheLimitIsFoundInEveryPlace(double bad) {
    for (int place = 0; place < 40; place++) {
      double[] values = Vectors.filled(40, 1);
      values[place] = bad;
      assertThat(Vectors.firstBeyond(values, 1e100)).isEqualTo(place);
    }
    assertThat(Vectors.firstBeyond(Vectors.filled(40, 1e100), 1e100)).isEqualTo(-1);
  }
}
