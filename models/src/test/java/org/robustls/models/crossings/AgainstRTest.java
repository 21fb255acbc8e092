package org.robustls.models.crossings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.robustls.models.crossings.Catalogue.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.core.Fixtures;
import org.robustls.core.RowWeights;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.Intervals;
import org.robustls.models.Model;

/** Against the answers that {@code src/test/R/crossings.R} stored. */
class AgainstRTest {
  static Stream<JsonNode> cases() throws IOException {
    return new ObjectMapper()
        .readTree(new File("src/test/resources/r/crossings.json"))
        .valueStream();
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static double[] estimated(FittedModel fitted, ToDoubleFunction<Coefficient> part) {
    return fitted.coefficients().stream()
        .filter(row -> !Double.isNaN(row.estimate()))
        .mapToDouble(part)
        .toArray();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("cases")
  void aliasedCategoriesConditionsAndZeroWeightsGiveLmsFit(JsonNode r, @TempDir Path folder)
      throws IOException {
    List<String> panel = Files.readAllLines(Fixtures.ROOT.resolve("examples/panel.csv"));
    StringBuilder text = new StringBuilder(panel.get(0) + ",v");
    for (int k = 0; k < r.get("rows").size(); k++) {
      text.append("\n" + panel.get(r.get("rows").get(k).asInt()) + "," + r.get("weights").get(k));
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    String formula = r.get("formula").asText();
    ModelDefinition model =
        ModelDefinition.ofFormula(formula)
            .withWeights("v", RowWeights.Meaning.of(r.get("kind").asText()));
    ModelMatrix matrix = ModelMatrix.of(Sheet.read(bytes, model.readOptions()), model);
    FittedModel fitted = Catalogue.regressor("ols", "classical").fit(matrix);
    assertClose(
        estimated(fitted, Coefficient::estimate), numbers(r.get("coefficients")), 1e-7, formula);
    assertClose(
        estimated(fitted, Coefficient::standardError), numbers(r.get("classical")), 1e-7, formula);
    // A cell of one repeated row has an error of zero in R, and none here.
    if (Arrays.stream(numbers(r.get("hc1"))).min().orElse(0) > 1e-6) {
      assertClose(
          estimated(Catalogue.regressor("ols", "hc1").fit(matrix), Coefficient::standardError),
          numbers(r.get("hc1")),
          1e-6,
          formula);
    }
    fitted.model().save(folder.resolve("m.json"));
    Model saved = Model.load(folder.resolve("m.json"));
    Intervals ends = saved.predictionIntervals(Sheet.read(bytes, saved.readOptions()), 0.95);
    assertThat(ends.upper()[matrix.line(0) - 2])
        .isCloseTo(r.get("upper").asDouble(), withinPercentage(1e-5));
    assertThat(ends.warnings().get(0)).contains("only if the noise is normal");
  }
}
