package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.estimators.Estimators;

/** Against R, whose answers {@code src/test/R/reference.R} stored. */
class ReferenceTest {
  private static final Path FOLDER = Path.of("src/test/resources/r");
  static final Path PANEL = Fixtures.ROOT.resolve("examples/panel.csv");
  private static final ModelDefinition MODEL = ModelDefinition.ofFormula("y ~ arm*x + region");

  private static JsonNode stored(String name) throws IOException {
    return new ObjectMapper().readTree(FOLDER.resolve(name).toFile());
  }

  static Stream<JsonNode> fits() throws IOException {
    return stored("fits.json").valueStream();
  }

  private static void assertNear(double ours, JsonNode theirs, String what) {
    assertThat(ours)
        .as(what)
        .isCloseTo(theirs.asDouble(), within(1e-6 * Math.abs(theirs.asDouble())));
  }

  @ParameterizedTest
  @MethodSource("fits")
  void coefficientsErrorsAndDegreesOfFreedomAreRs(JsonNode r) {
    ModelDefinition definition =
        ModelDefinition.ofFormula(r.get("formula").asText())
            .withClusters(r.get("clusters").valueStream().map(JsonNode::asText).toList());
    String weights = r.get("weights").asText();
    if (!weights.isEmpty()) {
      definition =
          definition.withWeights(
              weights.substring(0, 1), RowWeights.Meaning.of(weights.substring(2)));
    }
    Regressor regressor = Regressor.of(r.get("estimator").asText());
    String errors = r.get("errors").asText();
    FittedModel fitted =
        (errors.isEmpty() ? regressor : regressor.withErrors(errors)).fit(PANEL, definition);
    List<Coefficient> ours = fitted.coefficients();
    assertThat(ours).hasSize(r.get("coefficients").size());
    for (int j = 0; j < ours.size(); j++) {
      String name =
          Stream.of("oracle", "estimator", "errors", "weights", "formula")
                  .map(key -> r.get(key).asText())
                  .toList()
              + " "
              + ours.get(j).name();
      assertNear(ours.get(j).estimate(), r.get("coefficients").get(j), name);
      if (r.has("se")) {
        assertNear(ours.get(j).standardError(), r.get("se").get(j), name + " error");
        assertNear(
            fitted.significance().get(j).degreesOfFreedom(), r.get("df").get(j), name + " df");
      }
    }
  }

  @Test
  void generatedFormulasSpanTheSpaceOfRsModelMatrix() throws IOException {
    Table table = Table.read(PANEL);
    assertThat(stored("formulas.json"))
        .hasSize(400)
        .allSatisfy(
            r -> {
              String formula = r.get("formula").asText();
              DataSet data = ModelMatrix.of(table, ModelDefinition.ofFormula(formula)).data();
              double[] residuals = data.residuals(Estimators.leastSquares(data).coefficients());

              assertThat(new ColumnSpace(data).rank()).as(formula).isEqualTo(r.get("rank").asInt());
              assertNear(Vectors.dot(residuals, residuals), r.get("squares"), formula);
            });
  }

  @Test
  void aTermIsTestedAsAnovaDoes() throws IOException {
    Hypothesis test =
        Regressor.of("ols").withErrors("classical").fit(PANEL, MODEL).test("factor(region)");
    assertNear(test.statistic(), stored("tests.json").at("/term/f"), "F");
    assertNear(test.pValue(), stored("tests.json").at("/term/p"), "p");
  }

  /** R gets the effect at x = 1 as a coefficient, by moving the origin there. */
  @Test
  void aContrastHasItsOwnDegreesOfFreedom() throws IOException {
    Hypothesis test =
        Regressor.of("ols")
            .fit(PANEL, MODEL.withClusters(List.of("firm")))
            .test("arm=treated + arm=treated:x");
    JsonNode r = stored("tests.json").get("contrast");
    assertNear(test.estimate().orElseThrow().estimate(), r.get("estimate"), "estimate");
    assertNear(test.estimate().orElseThrow().standardError(), r.get("std.error"), "error");
    assertNear(test.degreesOfFreedom(), r.get("df"), "df");
    assertNear(test.pValue(), r.get("p.value"), "p");
  }

  @Test
  void aSavedModelsConfidenceIntervalsAreThoseOfPredictLm(@TempDir Path folder) throws IOException {
    Regressor.of("ols").withErrors("classical").fit(PANEL, MODEL).model().save(folder.resolve("m"));
    Intervals band = Model.load(folder.resolve("m")).confidenceIntervals(Table.read(PANEL), 0.9);
    for (int i = 0; i < 3; i++) {
      assertNear(band.lower()[i], stored("tests.json").get("lower").get(i), "lower");
      assertNear(band.upper()[i], stored("tests.json").get("upper").get(i), "upper");
    }
  }
}
