package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.support.arrays.Vectors;

class ReferenceTest {
  private static final Path REFERENCE = Fixtures.ROOT.resolve("../shared/reference");

  private static double[] numbers(JsonNode node) {
    return node.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static Fit fit(String spec, DataSet data) {
    return Estimators.of(spec).fit(data);
  }

  private static Stream<DynamicTest> eachTable(
      Path answers, Path tables, BiConsumer<DataSet, JsonNode> check) throws IOException {
    if (answers.startsWith(REFERENCE) && !Files.exists(answers)) {
      // An assumption inside a factory would skip without being counted.
      return Stream.of(
          dynamicTest(
              "reference data", () -> Fixtures.shared("reference/" + answers.getFileName())));
    }
    return new ObjectMapper()
        .readTree(answers.toFile())
        .propertyStream()
        .map(
            entry ->
                dynamicTest(
                    entry.getKey(),
                    () ->
                        check.accept(
                            Fixtures.csv(
                                tables.resolve(entry.getKey() + ".csv"),
                                entry.getValue().get("target").asText()),
                            entry.getValue())));
  }

  private static void agreesWithR(DataSet data, JsonNode r) {
    double mean = Vectors.sum(data.response()) / data.rows();
    double deviation =
        Math.sqrt(
            Arrays.stream(data.response()).map(y -> (y - mean) * (y - mean)).sum()
                / (data.rows() - 1));
    for (String name : List.of("ols", "huber", "tukey", "mm", "hampel")) {
      if (r.hasNonNull(name)) {
        double[] ours =
            data.residuals(
                fit(name.equals("hampel") ? "m:loss=hampel" : name, data).coefficients());
        assertThat(
                Arrays.stream(Vectors.minus(ours, data.residuals(numbers(r.get(name)))))
                    .map(Math::abs)
                    .max()
                    .orElseThrow())
            .as(name)
            .isLessThan(1e-5 * deviation);
      }
    }
    assertThat(Vectors.sumOfMagnitudes(data.residuals(fit("l1", data).coefficients())))
        .as("l1")
        .isLessThan(1.0000001 * r.get("l1_objective").asDouble());
    if (r.has("mm_errors") && data.rows() >= 75) {
      // R centres the scale's terms at 1/2 and not at their mean, which differs by d/n.
      double[][] covariance = fit("mm", data).influence().orElseThrow().covariance(0);
      for (int j = 0; j < covariance.length; j++) {
        assertThat(Math.sqrt(covariance[j][j]))
            .as("mm's error")
            .isCloseTo(r.get("mm_errors").get(j).asDouble(), withinPercentage(1));
      }
    }
    Fit s = fit("s", data);
    double scale = Definitions.bisquareScale(data, s.coefficients());
    assertThat(s.scale().orElseThrow()).as("s").isCloseTo(scale, withinPercentage(1e-5));
    assertThat(scale).as("s").isLessThan(1.0001 * r.get("s_scale").asDouble());
    assertThat(Definitions.trimmedSquares(data, fit("lts", data).coefficients()))
        .as("lts")
        .isLessThan(1.0001 * r.get("lts_objective").asDouble());
    if (r.has("ols_hc3")) {
      double[][] covariance = fit("ols", data).sandwich().orElseThrow();
      for (int j = 0; j < covariance.length; j++) {
        assertThat(Math.sqrt(covariance[j][j]))
            .isCloseTo(r.get("ols_hc3").get(j).asDouble(), withinPercentage(1e-3));
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> shippedTablesAgreeWithR() throws IOException {
    return eachTable(
        Path.of("src/test/resources/org/robustls/estimators/r-reference.json"),
        Fixtures.ROOT.resolve("examples"),
        ReferenceTest::agreesWithR);
  }

  @TestFactory
  Stream<DynamicTest> madeUpTablesAgreeWithR() throws IOException {
    Path folder = Path.of("src/test/resources/made-up");
    return eachTable(folder.resolve("r-reference.json"), folder, ReferenceTest::agreesWithR);
  }

  @TestFactory
  Stream<DynamicTest> classicTablesAgreeWithR() throws IOException {
    return eachTable(
        REFERENCE.resolve("expected.json"), REFERENCE.resolve("data"), ReferenceTest::agreesWithR);
  }

  private static void agreesRelatively(double[] ours, JsonNode expected, double tolerance) {
    double[] values = numbers(expected);
    for (int j = 0; j < values.length; j++) {
      assertThat(ours[j]).isCloseTo(values[j], withinPercentage(100 * tolerance));
    }
  }

  @TestFactory
  Stream<DynamicTest> minMaxAgreesWithASeparateImplementation() throws IOException {
    return eachTable(
        REFERENCE.resolve("minmax.json"),
        REFERENCE.resolve("data"),
        (data, expected) -> {
          Fit fit = fit("minmax", data);
          assertThat(fit.rowsTrimmed()).isEqualTo(expected.get("rows_trimmed").asInt());
          assertThat(fit.diagnostics())
              .containsEntry("grid_exponent", expected.get("grid_exponent").asDouble());
          agreesRelatively(fit.coefficients(), expected.get("coefficients"), 1e-8);
        });
  }

  @TestFactory
  Stream<DynamicTest> leastSquaresHasNistsDigits() throws IOException {
    return eachTable(
        REFERENCE.resolve("nist.json"),
        REFERENCE.resolve("data"),
        (data, expected) ->
            agreesRelatively(
                fit("ols", data).coefficients(),
                expected.get("ols"),
                Math.pow(10, -expected.get("digits").asInt())));
  }
}
