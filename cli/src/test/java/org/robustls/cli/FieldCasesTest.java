package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of the kinds that people bring. Each folder's cases.json has R's answers for them. */
class FieldCasesTest {
  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    for (String name : List.of("field-cases", "more-cases")) {
      Path files = Product.resource(name);
      new ObjectMapper()
          .readTree(files.resolve("cases.json").toFile())
          .forEach(
              expected -> cases.add(Arguments.of(expected.get("kind").asText(), files, expected)));
    }
    return cases.stream();
  }

  /** A list gives alternatives. */
  private static boolean holds(String message, JsonNode words) {
    return words.isArray()
        ? words.valueStream().anyMatch(word -> holds(message, word))
        : message.toLowerCase(Locale.ROOT).contains(words.asText().toLowerCase(Locale.ROOT));
  }

  private static Product.Finished run(Stream<String> start, Stream<JsonNode> rest) {
    return Console.run(Stream.concat(start, rest.map(JsonNode::asText)).toArray(String[]::new));
  }

  /** The cases allow a refusal or a warning in place of some answers; none is taken up. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void eachListedCaseIsRight(String kind, Path files, JsonNode expected) throws IOException {
    String table = files.resolve(expected.at("/fit/0").asText()).toString();
    String model = folder.resolve("model.json").toString();
    Product.Finished done =
        run(
            Stream.of("fit", table, "--json", "--save", model),
            expected.get("fit").valueStream().skip(1));
    assertThat(done.status())
        .as(kind + done.err())
        .isIn(
            expected.has("exit")
                ? expected.get("exit").valueStream().map(JsonNode::asInt).toList()
                : List.of(0));
    String said = done.err().replace(table, "");
    expected
        .path("says")
        .forEach(words -> assertThat(holds(said, words)).as("%s in %s", words, said).isTrue());
    expected
        .path("never_says")
        .forEach(words -> assertThat(holds(said, words)).as("%s in %s", words, said).isFalse());
    if (done.status() == 0) {
      checkFit(done.json(), expected);
    }
    if (expected.has("predict")) {
      checkPredictions(
          run(
              Stream.of(
                  "predict", model, files.resolve(expected.get("predict").asText()).toString()),
              expected.path("predict_flags").valueStream()),
          expected);
    }
  }

  private static void assertNear(double actual, JsonNode wanted, JsonNode expected) {
    assertThat(actual)
        .isCloseTo(
            wanted.asDouble(), withinPercentage(100 * expected.path("tolerance").asDouble(1e-6)));
  }

  private static void checkFit(JsonNode fit, JsonNode expected) {
    Stream.of("rows_used", "status")
        .filter(expected::has)
        .forEach(key -> assertThat(fit.get(key)).isEqualTo(expected.get(key)));
    if (expected.has("count")) {
      assertThat(fit.get("coefficients"))
          .filteredOn(JsonNode::isNumber)
          .hasSize(expected.get("count").asInt());
    }
    for (String key : List.of("coefficients", "standard_errors")) {
      for (Map.Entry<String, JsonNode> wanted : expected.path(key).properties()) {
        assertNear(fit.get(key).get(wanted.getKey()).asDouble(), wanted.getValue(), expected);
      }
    }
  }

  private static void checkPredictions(Product.Finished done, JsonNode expected) {
    if (expected.has("predict_says")) {
      assertThat(holds(done.err(), expected.get("predict_says"))).as(done.err()).isTrue();
      return;
    }
    List<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(done.succeeded().out()).stream().toList();
    Map<String, JsonNode> columns =
        new HashMap<>(Map.of("prediction", expected.get("predictions")));
    expected.path("columns").forEachEntry(columns::put);
    columns.forEach(
        (name, cells) -> {
          assertThat(rows).hasSameSizeAs(cells);
          for (int i = 0; i < rows.size(); i++) {
            if (cells.get(i).isTextual()) {
              assertThat(rows.get(i).getField(name)).isEqualTo(cells.get(i).asText());
            } else {
              assertNear(Double.parseDouble(rows.get(i).getField(name)), cells.get(i), expected);
            }
          }
        });
  }

  /** F/ stands for the folder of the field cases. */
  private Product.Finished run(String line) {
    return Console.in(
        folder,
        line.replaceAll(
            "F/(\\S+)", Matcher.quoteReplacement("'" + Product.resource("field-cases")) + "/$1'"));
  }

  @Test
  void datesMayCountFrom1904() {
    assertThat(
            run("fit F/dates-1904.xlsx --target y --features z --categorical z --no-intercept")
                .succeeded()
                .out())
        .contains("z=2024-01-01", "z=2024-01-02");
  }

  @Test
  void aTornGzipFileIsRefused() {
    run("fit F/cut-short.csv.gz --target y").refused(2, "is cut short");
  }

  @Test
  void aliasesAndMergesRun() {
    assertThat(run("run F/many-aliases.yaml --out ~/a").succeeded().out()).contains("n=80");
    assertThat(run("run F/chained-merges.yaml --out ~/b").succeeded().out()).contains("n=28");
    run("run F/repeated-merges.yaml --out ~/c").refused(2, "unknown parameter 'k0'");
  }

  @Test
  void aBlowUpIsNoTie() {
    assertThat(run("run F/false-tie.yaml --out ~/o").succeeded().out())
        .contains("huber is best", "sign-flip")
        .doesNotContain("too close");
    assertThat(folder.resolve("o/plots/heat-map.svg"))
        .content(UTF_8)
        .containsOnlyOnce("font-weight='bold'");
  }

  @Test
  void equalMeansAreNotToldApart() throws IOException {
    JsonNode interval =
        run("fit F/equal-means.csv --target claim --json").json().get("intervals").get("g=b");
    assertThat(0.0).isBetween(interval.get(0).asDouble(), interval.get(1).asDouble());
  }

  @Test
  void aDamagedManifestIsNamedAndReplacedOnRequest() throws IOException {
    run("run F/false-tie.yaml --out ~/o").succeeded();
    Path manifest = folder.resolve("o/manifest.json");
    String valid = Files.readString(manifest);
    Files.writeString(manifest, valid.replace("\"baseline\" : 0", "\"baseline\" : 7"));
    run("report ~/o").refused(2, "'baseline'");
    Files.writeString(manifest, valid.replace("\"cells\" :", "\"cells\" : null, \"x\" :"));
    run("report ~/o").refused(2, "'cells'", "--overwrite");
    assertThat(run("run F/false-tie.yaml --out ~/o --overwrite").succeeded().err())
        .contains("0 fits to compute");
  }

  @Test
  void anEscapeCodeStaysText() throws IOException {
    Files.writeString(
        folder.resolve("s.yaml"),
        "{estimators: {name: ols, \"\\e[2J\": []}, scenarios: {\"\\e[2J\": 1}}");
    Files.writeString(
        folder.resolve("t.yaml"), "{estimators: \"ols:\\e[2J=1,\\e[2J=2\", scenarios: {n: 1}}");
    for (String line :
        List.of(
            "run ~/s.yaml",
            "run ~/t.yaml",
            "fit E --target y",
            "report E",
            "run ~/s.yaml --seed E")) {
      Product.Finished done = run(line.replace("E", "\u001b[2J"));
      done.refused(2, "[2J");
      assertThat(done.err()).doesNotContain("\u001b");
    }
  }

  @Test
  void anIdIsCopiedAsItIsUnlessASpreadsheetWouldRunIt() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "id,x,y\n-5.25,1,2\n=1+1,2,5\n-1+1,3,5\n+7,4,9\n");
    run("fit ~/t.csv --formula y~x --save ~/m").succeeded();
    assertThat(
            run("predict ~/m ~/t.csv --id id")
                .out()
                .lines()
                .map(line -> line.replaceAll(".*,", "")))
        .containsExactly("id", "-5.25", "'=1+1", "'-1+1", "+7");
  }
}
