package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.spi.TruncationFunction;

class MinMaxTest {
  private static final Plugins PLUGINS = Plugins.load();

  @Property(seed = "1", tries = 500)
  void truncationsLieBetweenTheTwoLogarithms(@ForAll @DoubleRange(min = -50, max = 50) double x) {
    for (String name : List.of("paper", "widest")) {
      TruncationFunction psi = PLUGINS.create(TruncationFunction.KIND, name);
      assertThat(psi.apply(x))
          .isBetween(-Math.log(1 - x + x * x / 2) - 1e-12, Math.log(1 + x + x * x / 2) + 1e-12);
      assertThat(psi.slope(x))
          .isCloseTo((psi.apply(x + 1e-7) - psi.apply(x - 1e-7)) / 2e-7, within(1e-5));
    }
  }

  @Property(seed = "2", tries = 50)
  void theContrastIsAntisymmetric(@ForAll long seed, @ForAll @IntRange(min = 1, max = 2500) int n) {
    double[] a = Fixtures.heavy(seed, n, 0).response();
    double[] b = Fixtures.heavy(seed + 1, n, 0).response();
    TruncationFunction psi = PLUGINS.create(TruncationFunction.KIND, "paper");
    assertThat(psi.sum(0.3, a, b))
        .isEqualTo(-psi.sum(0.3, b, a))
        .isCloseTo(Definitions.contrast(0.3, a, b), within(1e-9));
  }

  @Property(seed = "3", tries = 60)
  void downdatesGiveTheLiteralAlgorithmsAnswer(
      @ForAll long seed,
      @ForAll @IntRange(min = 8, max = 120) int n,
      @ForAll @IntRange(min = 1, max = 4) int d,
      @ForAll boolean ridge) {
    DataSet data = Fixtures.heavy(seed, n, d);
    double lambda = ridge ? 0.05 : 0;
    assertThat(Estimators.of("minmax:alpha=0.7,lambda=" + lambda).fit(data).coefficients())
        .containsExactly(Definitions.minMax(data, 0.7, lambda), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "8, 0", "4, 0.001"})
  void candidatesThatShareAPassGiveTheLiteralAlgorithmsAnswer(int d, double lambda) {
    DataSet data = Fixtures.heavy(d, 50_001, d);
    for (int i = 0; i < 30; i++) {
      data.response()[i] += 3000 + 100 * i;
    }
    Fit fit = Estimators.of("minmax:alpha=1e-3,lambda=" + lambda).fit(data);
    assertThat(fit.iterations()).isGreaterThan(1);
    assertThat(fit.coefficients())
        .containsExactly(Definitions.minMax(data, 1e-3, lambda), within(1e-8));
  }

  @Test
  void scoresThatOverflowOnRowsOfZerosAreLeftUnranked() {
    double[] x = Vectors.generate(30, i -> i < 20 ? 0 : i);
    double[] y = Vectors.generate(30, i -> i < 20 ? 1e90 : 2 * i + (i == 25 ? 100 : 0));
    DataSet data = DataSet.ofColumns(new double[][] {x}, y);
    assertThat(Estimators.of("minmax:alpha=1e200").fit(data).coefficients()[0]).isBetween(1.9, 2.5);
  }

  @Test
  void anUntrimmedFitIsLeastSquaresToTheBit() {
    DataSet data = Fixtures.heavy(1, 200, 3);
    for (String spec : List.of("minmax:alpha=1e-9", "mom:blocks=1", "trimmed-minmax:trim=0")) {
      assertThat(Estimators.of(spec).fit(data).coefficients())
          .as(spec)
          .isEqualTo(Estimators.leastSquares(data).coefficients());
    }
  }

  /** Whether no point of a grid on [−1, 3]ᵈ has a max 𝒟, over that grid, 0.01 below the fit's. */
  private static boolean isAsGoodAsTheGrid(DataSet data, int side) {
    TruncationFunction psi = new Truncations.Paper();
    double[][] grid =
        IntStream.range(0, (int) Math.pow(side, data.dimension()))
            .mapToObj(
                cell ->
                    data.residuals(
                        Vectors.generate(
                            data.dimension(),
                            j -> 4.0 * (j == 0 ? cell % side : cell / side) / (side - 1) - 1)))
            .toArray(double[][]::new);
    double[] ours =
        data.residuals(
            Estimators.of("minmax-saddle:alpha=0.5,constraint=box(lower=-1,upper=3)")
                .fit(data)
                .coefficients());
    double limit =
        Arrays.stream(grid).mapToDouble(rival -> psi.sum(0.5, ours, rival)).max().orElseThrow()
            - 0.01;
    List<double[]> refuters = new ArrayList<>(List.<double[]>of(ours));
    for (double[] point : grid) {
      if (refuters.stream().allMatch(rival -> psi.sum(0.5, point, rival) < limit)) {
        double[] strongest =
            Arrays.stream(grid)
                .max(Comparator.comparingDouble(rival -> psi.sum(0.5, point, rival)))
                .orElseThrow();
        if (psi.sum(0.5, point, strongest) < limit) {
          return false;
        }
        refuters.add(strongest);
      }
    }
    return true;
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, 2001, 100", "2, 301, 40"})
  void theSaddleIsAsGoodAsABruteForceGrid(int d, int side, int samples) {

    assertThat(
            IntStream.range(0, samples)
                .filter(seed -> isAsGoodAsTheGrid(Fixtures.heavy(seed, 40, d), side))
                .count())
        .isGreaterThanOrEqualTo(95L * samples / 100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mom:blocks=15", "trimmed-minmax:trim=0.05"})
  void blockEstimatorsIgnoreAFewGrossLeveragePoints(String spec) {
    for (int seed = 0; seed < 10; seed++) {
      DataSet data = Fixtures.heavy(seed, 600, 3);
      for (int i = 0; i < 4; i++) {
        data.column(0)[i] = 1e3;
        data.response()[i] = -1e5;
      }
      assertThat(
              Fixtures.distance(
                  Estimators.of(spec).fit(data).coefficients(), new double[] {1, 2, 3}))
          .isLessThan(0.6);
    }
  }

  /** With one constant feature, min-max over block means is solved by the median of those means. */
  @ParameterizedTest
  @ValueSource(strings = {"mom", "trimmed-minmax"})
  void largeBlockFitsIgnoreAGiantResponse(String spec) {
    DataSet data = Fixtures.heavy(5, 60_000, 3);
    data.response()[7] = 1e40;
    assertThat(Estimators.of(spec).fit(data).coefficients())
        .containsExactly(new double[] {1, 2, 3}, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e2, 1e5, 1e7, 1e9, 1e12})
  void blockSummariesSurviveALeveragePointAtAnyDistance(double distance) {
    DataSet data = Fixtures.heavy(6, 3000, 3).withIntercept();
    data.column(1)[7] = distance;
    data.column(2)[7] = -distance;
    assertThat(Estimators.of("mom").fit(data).coefficients())
        .containsExactly(new double[] {0, 1, 2, 3}, within(0.25));
  }

  @Test
  void medianOfMeansOfSingleRowsIsTheMedianAndTrimmingGivesTheTrimmedMean() {
    double[] y = Arrays.stream(Fixtures.heavy(5, 101, 0).response()).map(Math::abs).toArray();
    DataSet data = DataSet.ofColumns(new double[0][], y).withIntercept();
    assertThat(Estimators.of("mom:blocks=101").fit(data).coefficients()[0])
        .isCloseTo(Selection.median(y), within(0.03));
    assertThat(Estimators.of("trimmed-minmax:trim=0.1").fit(data).coefficients()[0])
        .isCloseTo(
            Arrays.stream(y).sorted().skip(10).limit(81).average().orElseThrow(), within(0.02));
  }
}
