package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.threads.Cores;

class WideDataTest {
  @Test
  void smoothedQuantilesAreThoseOfConquer() throws IOException {
    assertThat(LassoTest.reference("conquer")).hasSize(8);
    for (JsonNode entry : LassoTest.reference("conquer")) {
      String spec =
          "smoothed-quantile:level=" + entry.get("level") + ",bandwidth=" + entry.get("bandwidth");
      assertThat(Estimators.of(spec).fit(LassoTest.table(entry)).coefficients())
          .containsExactly(LassoTest.numbers(entry.get("coefficients")), within(1e-4));
    }
  }

  /** With the rows X, both are Xᵀ(XXᵀ + nλ)⁻¹y. */
  @ParameterizedTest
  @ValueSource(ints = {150, 50_000})
  void withFewerRowsThanFeaturesLeastSquaresAndRidgeHaveTheirDualForm(int d) {
    DataSet data = Fixtures.heavy(1, 12, d);
    SimpleMatrix x = new SimpleMatrix(data.columns()).transpose();
    for (double lambda : new double[] {0, 3}) {
      double[] dual =
          x.transpose()
              .mult(
                  x.mult(x.transpose())
                      .plus(12 * lambda, SimpleMatrix.identity(12))
                      .solve(new SimpleMatrix(data.response())))
              .getDDRM()
              .data;
      double[] fitted =
          Estimators.of(lambda == 0 ? "ols" : "ridge:lambda=" + lambda).fit(data).coefficients();
      assertThat(Fixtures.distance(fitted, dual)).isLessThan(1e-10 * Vectors.norm(dual));
    }
  }

  @Test
  void anInterceptStaysOutOfTheNormAndRepeatedRowsAreAveraged() {
    DataSet plain = Fixtures.heavy(1, 10, 200).select(new int[] {0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9});
    double[] y = plain.response().clone();
    y[0] += 2;
    double[][] shifted =
        Arrays.stream(plain.columns())
            .map(column -> Vectors.generate(11, i -> column[i] + 1000))
            .toArray(double[][]::new);
    DataSet data = DataSet.ofColumns(shifted, y).withIntercept();
    double[] fitted = Estimators.leastSquares(data).coefficients();
    assertThat(data.residuals(fitted))
        .containsExactly(Vectors.generate(11, i -> i > 1 ? 0 : 1 - 2 * i), within(1e-6));
    assertThat(Arrays.copyOfRange(fitted, 1, 201))
        .containsExactly(
            Arrays.copyOfRange(
                Estimators.leastSquares(DataSet.ofColumns(plain.columns(), y).withIntercept())
                    .coefficients(),
                1,
                201),
            within(1e-8));
  }

  /** These sizes take the factor in single precision, which must not show in the result. */
  @ParameterizedTest
  @ValueSource(strings = {"ols", "adaptive-huber", "smoothed-quantile"})
  void wideFitsKeepTheirDigitsOnAnyNumberOfThreads(String spec) {
    DataSet data = Fixtures.heavy(1, 700, 310);
    Fit fit = Estimators.of(spec).fit(data);
    assertThat(Cores.useAll(() -> Estimators.of(spec).fit(data)).coefficients())
        .isEqualTo(fit.coefficients());
    // Beyond the range of a float, so the factor is taken in double precision.
    DataSet huge =
        DataSet.ofColumns(
            Arrays.stream(data.columns())
                .map(column -> Vectors.scaled(0x1p100, column))
                .toArray(double[][]::new),
            data.response());
    assertThat(Vectors.scaled(0x1p100, Estimators.of(spec).fit(huge).coefficients()))
        .containsExactly(fit.coefficients(), within(spec.equals("ols") ? 1e-10 : 1e-3));
  }

  static Stream<String> needingASquareMatrix() {
    return InterruptionTest.estimators()
        .filter(
            name ->
                !Set.of(
                        "ols",
                        "ridge",
                        "lasso",
                        "huber-lasso",
                        "penalised",
                        "rank-lasso",
                        "sever",
                        "winsorised")
                    .contains(name));
  }

  @ParameterizedTest
  @MethodSource("needingASquareMatrix")
  void theOthersRefuseWithTheirLimit(String spec) {
    assertThatThrownBy(() -> Estimators.of(spec).fit(Fixtures.heavy(1, 40, 30_000)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("2000", "lasso");
  }

  /** A start takes a row of each level, so nearly every start holds a bad one. */
  @ParameterizedTest
  @ValueSource(strings = {"mm", "s", "lts"})
  void noneOfManyLevelsIsLostToItsBadRows(String spec) {
    int levels = 60;
    int n = 15 * levels;
    RandomStream random = RandomStream.of(1);
    double[][] columns = new double[levels + 1][];
    Arrays.setAll(
        columns,
        j ->
            j == levels
                ? random.nextGaussians(n)
                : Vectors.generate(n, i -> i % levels == j ? 1 : 0));
    double[] response =
        Vectors.generate(
            n,
            i ->
                i % levels
                    + levels * columns[levels][i]
                    + random.nextGaussian()
                    + (i < 2 * levels ? 100 + 900 * random.nextUniform() : 0));
    assertThat(Estimators.of(spec).fit(DataSet.ofColumns(columns, response)).coefficients())
        .containsExactly(Vectors.generate(levels + 1, j -> j), within(3.0));
  }
}
