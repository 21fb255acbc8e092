package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ReadOptions;
import org.robustls.data.Table;

/** A model within another program: no files, and many threads. */
class ServiceTest {
  private static final Path PANEL = Fixtures.ROOT.resolve("examples/panel.csv");
  private static final Table ROWS =
      Table.read(PANEL, ReadOptions.DETECT.withText(List.of("arm", "region")));

  private static FittedModel fit(String estimator, String formula) {
    return Regressor.of(estimator).fit(PANEL, ModelDefinition.ofFormula(formula));
  }

  private static double predict(Model model, int row) {
    return model.predict(
        Map.of(
            "x",
            ROWS.numbers("x")[row],
            "z",
            ROWS.numbers("z")[row],
            "size",
            (int) ROWS.numbers("size")[row],
            "firm",
            (long) ROWS.numbers("firm")[row]),
        Map.of("arm", ROWS.text("arm").get(row), "region", ROWS.text("region").get(row)));
  }

  private static byte[] bytes(Model model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.save(out);
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y ~ arm*x + factor(size) + spline(z, 4) + offset(x)",
        "y ~ I(region == \"west\") + scale(x)",
        "y ~ x + arm | firm + region^size"
      })
  void manyThreadsPredictMapsAsOnePredictsTheFile(String formula) throws Exception {
    double[] expected = fit("huber", formula).model().predict(PANEL);
    // Neither has been used, so the threads also race to prepare it.
    for (Model model :
        List.of(
            fit("huber", formula).model(),
            Model.load(new ByteArrayInputStream(bytes(fit("huber", formula).model()))))) {
      Callable<List<double[]>> task =
          () ->
              List.of(
                  IntStream.range(0, ROWS.rows()).mapToDouble(row -> predict(model, row)).toArray(),
                  model.predictionIntervals(ROWS, 0.9).upper());
      ExecutorService threads = Executors.newFixedThreadPool(8);
      try {
        for (Future<List<double[]>> found : threads.invokeAll(Collections.nCopies(8, task))) {
          assertThat(found.get().get(0)).isEqualTo(expected);
          assertThat(found.get().get(1)).isEqualTo(model.predictionIntervals(ROWS, 0.9).upper());
        }
      } finally {
        threads.shutdownNow();
      }
    }
  }

  @Test
  void aMapMayLackAValueButNotAColumnOrALevel() {
    Model model = fit("ols", "y ~ arm + x").model();
    assertThat(model.predict(Collections.singletonMap("x", null), Map.of("arm", "treated")))
        .isNaN();
    assertThat(model.predict(Map.of("x", 1), Collections.singletonMap("arm", null))).isNaN();
    assertThatThrownBy(() -> model.predict(Map.of(), Map.of("arm", "treated")))
        .hasMessageContaining("no column 'x'");
    assertThatThrownBy(() -> model.predict(Map.of("x", 1), Map.of("arm", "treatd")))
        .hasMessageContainingAll("has not seen the category 'treatd'", "treated");
    Model mean = fit("ols", "y ~ 1").model();
    assertThat(mean.predict(Map.of(), Map.of())).isEqualTo(mean.coefficients().get("(intercept)"));
  }

  @Test
  void aStreamHoldsTheBytesOfTheFile(@TempDir Path folder) throws IOException {
    Model model = fit("auto", "y ~ arm*x").model();
    model.save(folder.resolve("m.json"));
    assertThat(folder.resolve("m.json")).hasBinaryContent(bytes(model));
    assertThatThrownBy(() -> Model.load(new ByteArrayInputStream(bytes(model), 0, 200)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not valid JSON");
  }

  @Test
  void codedColumnsAreAliasedAsTheirCategoriesAre() throws IOException {
    double[] y = {2, 5, 4, 9, 6, 7, 11, 10};
    double[] b = {0, 0, 0, 0, 1, 1, 1, 0};
    double[] v = {0, 0, 1, 1, 0, 0, 0, 0};
    Table coded =
        Table.builder()
            .coded("b", b)
            .coded("v", v)
            .coded("bv", new double[8])
            .numbers("y", y)
            .build();
    FittedModel ours = Regressor.of("ols").fit(ModelMatrix.of(coded, "y"));
    FittedModel factors =
        Regressor.of("ols")
            .fit(
                ModelMatrix.of(
                    Table.of(List.of("b", "v", "y"), b, v, y),
                    ModelDefinition.ofFormula("y ~ factor(b) * factor(v)")));
    assertThat(ours.coefficients())
        .usingRecursiveComparison()
        .ignoringFields("name")
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(factors.coefficients());
    assertThat(ours.covariance()[3]).containsOnly(Double.NaN);
    assertThat(
            Model.load(new ByteArrayInputStream(bytes(ours.model())))
                .predict(Map.of("b", 1, "v", 1, "bv", 1), Map.of()))
        .isNaN();
  }

  @ParameterizedTest
  @CsvSource({"ols, classical", "auto, hc3", "huber, hc1", "l1, bootstrap:resamples=50"})
  void anotherLevelNeedsNoOtherFit(String estimator, String errors) {
    Regressor regressor = Regressor.of(estimator).withErrors(errors);
    ModelDefinition model = ModelDefinition.ofFormula("y ~ arm*x");
    assertThat(regressor.fit(PANEL, model).coefficients(0.8))
        .isEqualTo(regressor.withLevel(0.8).fit(PANEL, model).coefficients());
  }

  @Test
  void theCovarianceGivesTheErrorOfEveryContrast() {
    FittedModel fitted = fit("huber", "y ~ x + z");
    assertThat(Math.sqrt(Vectors.quadraticForm(fitted.covariance(), new double[] {0, 1, -2})))
        .isCloseTo(fitted.test("x - 2*z").estimate().orElseThrow().standardError(), within(1e-14));
    FittedModel mixed =
        Regressor.of("auto")
            .withIndependentNoise(true)
            .fit(PANEL, ModelDefinition.ofFormula("y ~ x + z"));
    double[][] covariance = mixed.covariance();
    assertThat(covariance[0][1]).as("the intercept's error is another fit's").isNaN();
    assertThat(IntStream.range(0, 3).mapToObj(j -> Math.sqrt(covariance[j][j])))
        .containsExactlyElementsOf(
            mixed.coefficients().stream().map(Coefficient::standardError).toList());
    assertThat(
            Regressor.of("ols")
                .withBootstrap(0)
                .fit(PANEL, ModelDefinition.ofFormula("y ~ x"))
                .covariance()[0])
        .containsOnly(Double.NaN);
  }
}
