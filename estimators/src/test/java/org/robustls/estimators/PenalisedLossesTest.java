package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Penalty;

/** Each fit against the definition of its objective. */
class PenalisedLossesTest {
  private static final DataSet DATA = Fixtures.heavy(2, 60, 5).withIntercept();

  private static double[] fit(String spec, DataSet data) {
    return Estimators.of(spec).fit(data).coefficients();
  }

  private static double penalty(double[] theta) {
    return Vectors.sumOfMagnitudes(theta) - Math.abs(theta[0]);
  }

  /**
   * The quantile lasso is quantile regression with two more rows for each slope, which the exact
   * solver takes.
   */
  @ParameterizedTest
  @CsvSource({"0.5, 0.05", "0.8, 0.1", "0.3, 0.01"})
  void theQuantileLassoReachesTheLinearProgrammesValue(double level, double strength) {
    double[][] columns =
        IntStream.range(0, 6)
            .mapToObj(
                j ->
                    Doubles.concat(
                        DATA.column(j),
                        Vectors.generate(
                            10, k -> k / 2 + 1 == j ? 60 * strength * (1 - 2 * (k % 2)) : 0)))
            .toArray(double[][]::new);
    double[] exact =
        fit(
            "quantile:level=" + level,
            DataSet.ofColumns(columns, Arrays.copyOf(DATA.response(), 70)));
    ToDoubleFunction<double[]> objective =
        theta ->
            Arrays.stream(DATA.residuals(theta)).map(r -> r * (r < 0 ? level - 1 : level)).sum()
                    / 60
                + strength * penalty(theta);
    double[] ours =
        fit("penalised:standardise=false,quantile=" + level + ",strength=" + strength, DATA);
    assertThat(objective.applyAsDouble(ours))
        .isCloseTo(objective.applyAsDouble(exact), withinPercentage(0.005));
    assertThat(ours).containsExactly(exact, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian, l1",
    "uniform, scad",
    "laplacian, mcp",
    "logistic, l1",
    "epanechnikov, l1"
  })
  void theSmoothedFitMeetsItsOptimalityConditions(String kernel, String name) {
    DoubleUnaryOperator below =
        switch (kernel) {
          case "gaussian" -> NormalDistribution.of(0, 1)::cumulativeProbability;
          case "uniform" -> u -> Math.max(0, Math.min(1, (u + 1) / 2));
          case "laplacian" -> u -> u < 0 ? Math.exp(u) / 2 : 1 - Math.exp(-u) / 2;
          case "logistic" -> u -> 1 / (1 + Math.exp(-u));
          default ->
              u ->
                  Math.abs(u) > 1 ? Math.max(0, Math.signum(u)) : 0.5 + 0.75 * u - 0.25 * u * u * u;
        };
    Function<double[], double[]> gradient =
        theta ->
            Columns.products(
                DATA.columns(),
                Arrays.stream(DATA.residuals(theta))
                    .map(r -> (below.applyAsDouble(r / 0.7) - 0.3) / 60)
                    .toArray());
    double[] theta =
        fit(
            "penalised:standardise=false,quantile=0.7,bandwidth=0.7,strength=0.12,kernel="
                + kernel
                + ",penalty="
                + name,
            DATA);
    Penalty penalty = Plugins.load().create(Penalty.KIND, name);
    for (int j = 0; j < theta.length; j++) {
      double price = j == 0 ? 0 : penalty.slope(Math.abs(theta[j]), 0.12);
      assertThat(gradient.apply(theta)[j])
          .isCloseTo(price * Math.signum(theta[j]), within(1e-6 + (theta[j] == 0 ? price : 0)));
    }
    assertThat(
            gradient.apply(fit("smoothed-quantile:level=0.7,bandwidth=0.7,kernel=" + kernel, DATA)))
        .containsOnly(new double[] {0}, within(1e-5));
  }

  /** The rank lasso is the median regression of all pairwise differences. */
  @Test
  void theRankLassoReachesTheLinearProgrammesValue() {
    List<double[]> rows = new ArrayList<>();
    double[][] all =
        Vectors.transpose(
            Vectors.append(Arrays.copyOfRange(DATA.columns(), 1, 6), DATA.response()));
    IntStream.range(0, 60)
        .forEach(i -> IntStream.range(0, i).forEach(k -> rows.add(Vectors.minus(all[i], all[k]))));
    IntStream.range(0, 5)
        .forEach(j -> rows.add(Vectors.generate(6, k -> k == j ? 0.2 * 60 * 59 / 2 : 0)));
    double[][] columns = Vectors.transpose(rows.toArray(double[][]::new));
    DataSet pairs = DataSet.ofColumns(Arrays.copyOf(columns, 5), columns[5]);
    double[] ours = fit("rank-lasso:standardise=false,strength=0.2", DATA);
    assertThat(Vectors.sumOfMagnitudes(pairs.residuals(Arrays.copyOfRange(ours, 1, 6))))
        .isCloseTo(
            Vectors.sumOfMagnitudes(pairs.residuals(fit("l1", pairs))), withinPercentage(0.005));
    assertThat(Selection.median(DATA.residuals(ours))).isCloseTo(0, within(1e-12));
  }

  /** Its strength is the 0.9 quantile of the least that selects nothing from pure noise. */
  @Test
  void thePivotalStrengthSelectsNothingNineTimesInTenWhateverTheNoise() {
    Estimator estimator = Estimators.of("rank-lasso");
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    seed -> {
                      RandomStream random = RandomStream.of(seed, "cauchy", 0);
                      return penalty(
                              estimator
                                  .fit(
                                      DATA.withResponse(
                                          Vectors.generate(
                                              60,
                                              i ->
                                                  Math.tan(
                                                      Math.PI * (random.nextUniform() - 0.5)))))
                                  .coefficients())
                          == 0;
                    })
                .count())
        .isBetween(168L, 194L);
  }

  @Test
  void withOneBlockThePenalisedMomIsTheLassoAndWithManyItSurvivesOutliers() {
    assertThat(fit("mom:blocks=1,strength=0.3,iterations=3000", DATA))
        .containsExactly(fit("lasso:penalty=0.3,standardise=false", DATA), within(1e-6));
    RandomStream random = RandomStream.of(1);
    double[][] columns =
        Stream.generate(() -> random.nextGaussians(300)).limit(100).toArray(double[][]::new);
    DataSet data =
        DataSet.ofColumns(columns, Vectors.step(random.nextGaussians(300), 10, columns[0]));
    Arrays.fill(data.response(), 0, 3, 1e5);
    // The lasso itself shrinks the coefficient by 0.4.
    for (String redraw : List.of("true", "false")) {
      assertThat(
              Fixtures.distance(
                  fit("mom:blocks=9,strength=0.4,redraw=" + redraw, data),
                  Vectors.generate(100, j -> j == 0 ? 10 : 0)))
          .isLessThan(1);
    }
  }

  @Test
  void withoutStandardisingOrthogonalFeaturesAreSoftThresholdedInTheirOwnUnits() {
    DataSet data =
        DataSet.ofColumns(
            new double[][] {{2, 2, -2, -2}, {1, -1, 1, -1}}, new double[] {9, 3, -3, -9});
    assertThat(fit("lasso:penalty=1,standardise=false", data))
        .containsExactly(new double[] {(12 - 1) / 4.0, 3 - 1}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "penalised:loss=huber,quantile=0.5",
        "penalised:bandwidth=1",
        "mom:penalty=scad",
        "mom:iterations=5",
        "mom:redraw=false"
      })
  void optionsThatDoNotGoTogetherAreRefused(String spec) {
    assertThatThrownBy(() -> Estimators.of(spec)).isInstanceOf(InvalidInputException.class);
  }
}
