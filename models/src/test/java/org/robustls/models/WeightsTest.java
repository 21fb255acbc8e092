package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.spi.Estimator;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.Errors;

class WeightsTest {
  private static final ModelDefinition PLAIN = ModelDefinition.ofFormula("y ~ x + z + size");
  private static final Table PANEL = Table.read(ReferenceTest.PANEL);

  private static FittedModel fit(Regressor regressor, Table table, ModelDefinition definition) {
    return regressor.fit(ModelMatrix.of(table, definition));
  }

  private static Table repeated() {
    List<String> names = List.of("y", "x", "z", "size", "firm");
    double[] counts = PANEL.numbers("f");
    int[] rows =
        IntStream.range(0, counts.length)
            .flatMap(i -> IntStream.generate(() -> i).limit((long) counts[i]))
            .toArray();
    return Table.of(
        names, Vectors.gather(names.stream().map(PANEL::numbers).toArray(double[][]::new), rows));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ols",
        "ridge",
        "auto",
        "adaptive-huber",
        "huber",
        "tukey",
        "mm",
        "l1",
        "quantile:level=0.8"
      })
  void frequenciesAreRepeatedRows(String spec) {
    for (List<String> clusters : List.of(List.<String>of(), List.of("firm"))) {
      Regressor regressor = Regressor.of(spec);
      List<Coefficient> weighted =
          fit(
                  regressor,
                  PANEL,
                  PLAIN.withClusters(clusters).withWeights("f", RowWeights.Meaning.FREQUENCY))
              .coefficients();
      FittedModel whole = fit(regressor, repeated(), PLAIN.withClusters(clusters));
      for (int j = 0; j < weighted.size(); j++) {
        Coefficient row = whole.coefficients().get(j);
        assertThat(weighted.get(j).estimate()).isCloseTo(row.estimate(), within(1e-5));
        // Two bootstraps of 200 resamples differ by 7% or so.
        assertThat(weighted.get(j).standardError())
            .as("%s %s", row, clusters)
            .isCloseTo(
                row.standardError(),
                withinPercentage(whole.inferenceMethod().contains("bootstrap") ? 25 : 0.01));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ols",
        "ridge",
        "auto",
        "adaptive-huber",
        "huber",
        "tukey",
        "mm",
        "l1",
        "quantile:level=0.8"
      })
  void theUnitOfOtherWeightsDoesNotMatter(String spec) {
    DataSet data = ModelMatrix.of(PANEL, PLAIN).data();
    for (RowWeights.Meaning meaning :
        List.of(RowWeights.Meaning.PRECISION, RowWeights.Meaning.SAMPLING)) {
      DoubleFunction<double[]> inUnit =
          unit ->
              Estimators.of(spec)
                  .fit(
                      data,
                      RowWeights.of(meaning, Vectors.scaled(unit, PANEL.numbers("w"))),
                      RandomStream.of(1))
                  .coefficients();
      assertThat(inUnit.apply(4096)).containsExactly(inUnit.apply(1), within(1e-6));
      assertThat(Fixtures.distance(inUnit.apply(1), Estimators.of(spec).fit(data).coefficients()))
          .isGreaterThan(1e-3);
    }
  }

  @Test
  void whatWouldIgnoreWeightsOrClustersRefusesThem() {
    Estimator old = (data, random) -> Estimators.leastSquares(data);
    Covariance oldErrors = subject -> Errors.of("old", subject.influence().covariance(0), 9);
    ModelDefinition weighted = PLAIN.withWeights("w", RowWeights.Meaning.SAMPLING);
    assertThatThrownBy(() -> fit(Regressor.of("old", old), PANEL, weighted))
        .hasMessageContaining("weights");
    assertThatThrownBy(
            () -> fit(Regressor.of("ols").withErrors(oldErrors), PANEL, weighted).coefficients())
        .hasMessageContaining("ignore the weights");
    assertThatThrownBy(
            () ->
                fit(
                        Regressor.of("ols").withErrors("hc3"),
                        PANEL,
                        PLAIN.withClusters(List.of("firm")))
                    .coefficients())
        .hasMessageContaining("ignore the clusters");
  }

  @Test
  void theClusterBootstrapAgreesWithTheSandwichAndFewClustersAreWarnedOf() {
    ModelDefinition clustered = PLAIN.withClusters(List.of("firm"));
    FittedModel resampled = fit(Regressor.of("huber"), PANEL, clustered);
    assertThat(resampled.inferenceMethod()).contains("bootstrap", "18 clusters");
    assertThat(resampled.warnings()).anyMatch(warning -> warning.contains("only 18 clusters"));
    assertThat(resampled.coefficients().get(0).standardError())
        .isCloseTo(
            fit(Regressor.of("huber").withErrors("cr1"), PANEL, clustered)
                .coefficients()
                .get(0)
                .standardError(),
            withinPercentage(20));
  }

  @ParameterizedTest
  @CsvSource({
    "ols, 9, 30",
    "huber, 9, 30",
    "huber, 9, 150",
    "ols, 60, 3",
    "huber, 60, 3",
    "tukey, 60, 3",
    "l1, 61, 3"
  })
  void theLeastNormLeavesOutTheInterceptUnderFrequenciesToo(String spec, int n, int d) {
    RandomStream random = RandomStream.of(2);
    double[][] columns = new double[d][];
    Arrays.setAll(columns, j -> random.nextGaussians(n));
    columns[0] = Vectors.generate(n, i -> 5 - columns[1][i]);
    DataSet data =
        DataSet.ofColumns(columns, Vectors.generate(n, i -> 7 + random.nextGaussian()))
            .withIntercept();
    double[] copies = Vectors.generate(n, i -> 1 + i % 3);
    Estimator estimator = Estimators.of(spec);
    assertThat(
            estimator
                .fit(
                    Problem.of(
                        data,
                        Optional.of(RowWeights.of(RowWeights.Meaning.FREQUENCY, copies)),
                        List.of()),
                    RandomStream.of(1))
                .coefficients())
        .containsExactly(
            estimator
                .fit(data.select(Resampling.systematic(copies, (int) Vectors.sum(copies))))
                .coefficients(),
            within(1e-5));
  }
}
