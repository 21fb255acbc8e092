package org.robustls.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Plugins;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.noise.spi.NoiseModel;

/**
 * Each term against the value that {@code src/test/R/terms.R} stored. A sum would hide a small
 * term, and a simulation cannot contradict bounds that are so loose.
 */
class TermsTest {
  private static final Plugins PLUGINS = Plugins.load();

  static Set<Map.Entry<String, JsonNode>> bounds() throws IOException {
    return new ObjectMapper().readTree(new File("src/test/resources/terms.json")).properties();
  }

  @ParameterizedTest
  @MethodSource("bounds")
  void eachTermIsThatOfItsStatement(Map.Entry<String, JsonNode> expected) {
    Risk risk =
        Risk.of(
            PLUGINS.create(Design.KIND, "population:file=src/test/resources/table.csv,target=y"),
            PLUGINS.create(NoiseModel.KIND, "gaussian"));
    Bound bound =
        PLUGINS
            .create(RiskBound.KIND, expected.getKey())
            .evaluate(Constants.of(risk), 1_000_000_000, 0.03);
    assertThat(bound.reasons()).isEmpty();
    assertThat(bound.terms()).hasSize(expected.getValue().size());
    // Ours takes its t from a grid, and R the best.
    double percent = expected.getKey().equals("ols-moments") ? 1e-3 : 1e-6;
    bound
        .terms()
        .forEach(
            (name, value) ->
                assertThat(value)
                    .as(name)
                    .isCloseTo(
                        expected.getValue().get(name).asDouble(), withinPercentage(percent)));
  }
}
