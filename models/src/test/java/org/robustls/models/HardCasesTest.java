package org.robustls.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Provider;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ReadOptions;
import org.robustls.data.Table;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;

/**
 * Inputs of the kinds that break robust regression tools, for every unpenalised estimator and the
 * lassos.
 */
class HardCasesTest {
  /** These aim at the mean, of which a lone giant value is a part, and claim no more. */
  private static final Set<String> LET_ONE_OUTLIER_THROUGH =
      Set.of("ols", "auto", "minmax", "minmax-saddle", "score-matching", "winsorised");

  static Stream<String> estimators() {
    return Plugins.load().providers(Estimator.KIND).stream()
        .filter(
            provider ->
                !provider.examples().isEmpty()
                    && provider.parameters().stream().noneMatch(Parameter::isRequired))
        .map(Provider::name)
        .filter(
            name ->
                !Set.of(
                        "ridge",
                        "lasso",
                        "huber-lasso",
                        "penalised",
                        "rank-lasso",
                        "truncated-mean")
                    .contains(name));
  }

  private static FittedModel fit(
      String spec, int rows, String header, BiFunction<Integer, RandomStream, String> row) {
    RandomStream random = RandomStream.of(3);
    String text =
        IntStream.range(0, rows)
            .mapToObj(i -> row.apply(i, random))
            .collect(Collectors.joining("\n", header + "\n", "\n"));
    return checked(
        spec,
        ModelMatrix.of(
            Table.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "made", ReadOptions.DETECT),
            "y"));
  }

  private static FittedModel checked(String spec, ModelMatrix matrix) {
    Regressor regressor = Regressor.of(spec).withBootstrap(0);
    FittedModel model = regressor.fit(matrix);
    assertThat(regressor.fit(matrix).fit().coefficients()).isEqualTo(model.fit().coefficients());
    return model;
  }

  private static void assertExact(FittedModel model, double intercept, double slope) {
    assertThat(model.fit().coefficients())
        .containsExactly(new double[] {intercept, slope}, within(1e-9));
    assertThat(model.fit().status()).isEqualTo(Fit.Status.EXACT_FIT);
  }

  private static void assertRight(String spec, String kind, FittedModel model) {
    double[] coefficients = model.fit().coefficients();
    switch (kind) {
      case "constant-response" -> assertExact(model, 4.5, 0);
      case "exact-line" -> assertExact(model, -2, 3);
      case "line-and-one-outlier" -> {
        if (Set.of("l1", "tukey", "lts", "s", "mm").contains(spec)) {
          assertThat(coefficients).containsExactly(new double[] {1, 2}, within(1e-9));
        } else if (!LET_ONE_OUTLIER_THROUGH.contains(spec)) {
          assertThat(coefficients).containsExactly(new double[] {1, 2}, within(1e-3));
        }
      }
      case "epoch-milliseconds" -> assertThat(coefficients[1]).isCloseTo(0.002, within(2e-12));
      case "mostly-tied-response" -> {
        if (Set.of("lts", "s", "mm").contains(spec)) {
          assertExact(model, 1, 0);
          assertThat(model.warnings()).anyMatch(warning -> warning.contains("tied"));
        }
      }
      case "rare-levels" -> assertThat(coefficients[1]).isCloseTo(2, within(0.15));
      case "collinear" -> {
        assertThat(model.warnings())
            .anyMatch(warning -> warning.contains("'metres', 'centimetres'"));
        if (spec.equals("sever")) {
          // By its definition it weighs the intercept's gradient against the features' in their
          // units.
          break;
        }
        DataSet data = model.matrix().data();
        assertThat(model.fittedValues())
            .containsExactly(
                Regressor.of(spec)
                    .fit(
                        DataSet.ofColumns(new double[][] {data.column(1)}, data.response())
                            .withIntercept())
                    .fittedValues(),
                within(1e-6));
      }
      case "missing-cells" ->
          assertThat(List.of(model.matrix().data().rows(), model.matrix().rowsMissing()))
              .containsExactly(23, 2);
      default -> assertThat(Vectors.allFinite(model.fittedValues())).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void madeUpCases(String spec) {
    assertRight(spec, "constant-response", fit(spec, 12, "x,y", (i, random) -> i + ",4.5"));
    assertRight(spec, "exact-line", fit(spec, 700, "x,y", (i, random) -> i + "," + (3 * i - 2)));
    assertRight(
        spec,
        "epoch-milliseconds",
        fit(
            spec,
            30,
            "t,y",
            (i, random) -> (1_750_000_000_000L + 60_000L * i) + "," + (5 + 120 * i)));
    for (int rows : new int[] {15, 900}) {
      assertRight(
          spec,
          "line-and-one-outlier",
          fit(spec, rows, "x,y", (i, random) -> i + "," + (i == 7 ? 1e6 : 1 + 2 * i)));
      assertRight(
          spec,
          "mostly-tied-response",
          fit(
              spec,
              rows,
              "x,y",
              (i, random) ->
                  random.nextGaussian() + "," + (i % 3 > 0 ? 1 : 2 + random.nextInt(5))));
      assertRight(
          spec,
          "rare-levels",
          fit(
              spec,
              rows + 100,
              "x,g,y",
              (i, random) ->
                  i % 9
                      + ","
                      + (i < 4 ? "rare" + i : "usual")
                      + ","
                      + (2 * (i % 9) + 0.3 * random.nextGaussian())));
    }
    assertRight(
        spec,
        "collinear",
        fit(
            spec,
            40,
            "metres,centimetres,y",
            (i, random) -> i / 10.0 + "," + 10 * i + "," + (i + random.nextGaussian())));
    assertRight(
        spec,
        "missing-cells",
        fit(
            spec,
            25,
            "x,y",
            (i, random) -> (i == 3 ? "NA" : i) + "," + (i == 9 ? "" : random.nextGaussian())));
    assertRight(
        spec,
        "two-clusters",
        fit(
            spec,
            20,
            "x,y",
            (i, random) ->
                (i % 2 * 10 + random.nextGaussian() / 9)
                    + ","
                    + (i % 4 / 2 * 10 + random.nextGaussian() / 9)));
    for (int rows = 1; rows <= 6; rows++) {
      assertRight(
          spec,
          "few-rows",
          fit(
              spec,
              rows,
              "a,b,c,y",
              (i, random) ->
                  Arrays.stream(random.nextGaussians(4))
                      .mapToObj(Text::exact)
                      .collect(Collectors.joining(","))));
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void reportedCases(String spec) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/hard-cases"))) {
      files
          .filter(file -> file.toString().endsWith(".csv"))
          .forEach(
              file ->
                  assertRight(
                      spec,
                      file.getFileName().toString().replace(".csv", ""),
                      checked(spec, ModelMatrix.of(Table.read(file), "y"))));
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void theUnitsOfTheResponseDoNotMatter(String spec) {
    for (int seed = 0; seed < 5; seed++) {
      DataSet data = Fixtures.heavy(seed, 60 + 50 * seed, 3).withIntercept();
      Estimator estimator = Estimators.of(spec);
      for (double factor : new double[] {1e12, 1e-12}) {
        assertThat(
                Vectors.scaled(
                    1 / factor,
                    estimator
                        .fit(data.withResponse(Vectors.scaled(factor, data.response())))
                        .coefficients()))
            .containsExactly(estimator.fit(data).coefficients(), within(1e-6));
      }
    }
  }

  /** The path ends at 1e-4 of its first penalty, which takes that share off a lone slope. */
  @ParameterizedTest
  @ValueSource(strings = {"lasso", "huber-lasso", "penalised"})
  void aLassoIsRightUpToItsLeastPenalty(String spec) throws IOException {
    assertThat(fit(spec, 12, "x,y", (i, random) -> i + ",4.5").fit().coefficients())
        .containsExactly(4.5, 0);
    assertThat(
            fit(
                    spec,
                    30,
                    "t,y",
                    (i, random) -> (1_750_000_000_000L + 60_000L * i) + "," + (5 + 120 * i))
                .fit()
                .coefficients()[1])
        .isCloseTo(0.002 * (1 - 1e-4), within(2e-12));
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/hard-cases"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".csv")))
          .isNotEmpty()
          .allMatch(
              file ->
                  Vectors.allFinite(
                      checked(spec, ModelMatrix.of(Table.read(file), "y")).fittedValues()));
    }
  }
}
