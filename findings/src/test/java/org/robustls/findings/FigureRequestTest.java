package org.robustls.findings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FigureRequestTest {
  private static ObjectNode written(FigureRequest request) {
    ObjectNode node = JsonNodeFactory.instance.objectNode();
    request.writeTo(node);
    return node;
  }

  @Test
  void itIsWrittenAsASuiteWouldSayItAndReadBack() {
    FigureRequest full =
        new FigureRequest("q99", "share", List.of("ols", "mm"), List.of("mm"), "A", "Tails", "xy");
    assertThat(FigureRequest.fromJson(written(full))).isEqualTo(full);
    assertThat(written(FigureRequest.of("risk", "n")))
        .isEqualTo(Cells.json("{'y': 'risk', 'x': 'n'}"));
  }

  @Test
  void itShowsOneScenarioOrAll() {
    Manifest.Cell cell = Cells.labelled("A", "inc", false, 0, "");
    assertThat(
            Stream.of("", "A", "B")
                .map(
                    scenario ->
                        new FigureRequest("risk", "n", List.of(), List.of(), scenario, "", "")
                            .shows(cell)))
        .containsExactly(true, true, false);
  }

  @ParameterizedTest
  @CsvSource({"Ours, true", "huber:k=2, true", "huber, true", "huber:k=1, false", "ols, false"})
  void anEstimatorIsNamedByLabelSpecOrPlugin(String name, boolean named) {
    assertThat(FigureRequest.names(List.of(name), new Manifest.Series("huber:k=2", "key", "Ours")))
        .isEqualTo(named);
  }
}
