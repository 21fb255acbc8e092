package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Fixtures;
import org.robustls.models.Model;

/** Files of the kinds that people bring, through the built command. */
class FieldCasesIT {
  private static final Path CASES = Product.resource("field-cases");
  @TempDir Path folder;

  private Product product(String... environment) {
    return new Product(
        folder,
        Stream.concat(Stream.of("F", CASES.toString()), Stream.of(environment))
            .toArray(String[]::new));
  }

  private Product.Finished shell(String line) throws Exception {
    return product().shell(line);
  }

  @TestFactory
  Stream<DynamicTest> eachListedCaseIsRight() throws IOException {
    return new ObjectMapper()
        .readTree(CASES.resolve("cases.json").toFile())
        .valueStream()
        .map(expected -> dynamicTest(expected.get("kind").asText(), () -> check(expected)));
  }

  private void check(JsonNode expected) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of("robustls", "fit", CASES.resolve(expected.at("/fit/0").asText()).toString()));
    expected.get("fit").valueStream().skip(1).forEach(word -> command.add(word.asText()));
    command.addAll(List.of("--json", "--save", "model.json"));
    Product.Finished done = product().run(command.toArray(String[]::new));
    assertThat(done.status())
        .as(done.err())
        .isIn(
            expected.has("exit")
                ? expected.get("exit").valueStream().map(JsonNode::asInt).toList()
                : List.of(0));
    String said = done.err().replace(CASES.resolve(expected.at("/fit/0").asText()).toString(), "");
    expected.path("says").forEach(words -> assertThat(said).contains(words.asText()));
    expected.path("never_says").forEach(words -> assertThat(said).doesNotContain(words.asText()));
    if (done.status() != 0) {
      return;
    }
    JsonNode fit = done.json();
    Stream.of("rows_used", "status")
        .filter(expected::has)
        .forEach(key -> assertThat(fit.get(key)).isEqualTo(expected.get(key)));
    if (expected.has("count")) {
      assertThat(fit.get("coefficients")).hasSize(expected.get("count").asInt());
    }
    double percent = 100 * expected.path("tolerance").asDouble(1e-6);
    for (Map.Entry<String, JsonNode> wanted : expected.path("coefficients").properties()) {
      assertThat(fit.get("coefficients").get(wanted.getKey()).asDouble())
          .isCloseTo(wanted.getValue().asDouble(), withinPercentage(percent));
    }
    if (expected.has("predict")) {
      List<String> lines =
          shell("robustls predict model.json \"$F\"/" + expected.get("predict").asText())
              .succeeded()
              .out()
              .lines()
              .skip(1)
              .toList();
      assertThat(lines).hasSameSizeAs(expected.get("predictions"));
      for (int i = 0; i < lines.size(); i++) {
        assertThat(Double.parseDouble(lines.get(i).replaceAll(",.*", "")))
            .isCloseTo(expected.get("predictions").get(i).asDouble(), withinPercentage(percent));
      }
    }
  }

  @Test
  void datesMayCountFrom1904() throws Exception {
    assertThat(
            shell(
                    "robustls fit \"$F\"/dates-1904.xlsx --target y --features z --categorical z"
                        + " --no-intercept")
                .succeeded()
                .out())
        .contains("z=2024-01-01", "z=2024-01-02");
  }

  @Test
  void aTornGzipFileIsRefused() throws Exception {
    shell("robustls fit \"$F\"/cut-short.csv.gz --target y").refused(2, "is cut short");
  }

  @Test
  void aliasesAndMergesRun() throws Exception {
    assertThat(shell("robustls run \"$F\"/many-aliases.yaml").succeeded().out()).contains("n=80");
    assertThat(shell("robustls run \"$F\"/chained-merges.yaml").succeeded().out()).contains("n=28");
    shell("robustls run \"$F\"/repeated-merges.yaml").refused(2, "unknown parameter 'k0'");
  }

  @Test
  void theWidestTableFitsInLittleMemory() throws Exception {
    Files.writeString(
        folder.resolve("wide.csv"),
        IntStream.range(1, 16_384)
                .mapToObj(j -> ",x" + j)
                .collect(Collectors.joining("", "y", "\n"))
            + IntStream.of(1, 2, 4)
                .mapToObj(i -> 2 * i + ("," + i).repeat(16_383) + "\n")
                .collect(Collectors.joining()));
    Product small = product("JAVA_OPTS", "-Xmx64m");
    assertThat(
            small
                .shell("robustls fit wide.csv --target y --features x9 --json")
                .json()
                .at("/coefficients/x9")
                .asDouble())
        .isCloseTo(2, within(1e-12));
    small
        .shell("robustls fit wide.csv --target y")
        .refused(2, "limit of 2000", "--features", "lasso");
    Files.copy(
        Fixtures.ROOT.resolve("data/src/test/resources/workbooks/xlsxwriter.xlsx"),
        folder.resolve("styled-XFD.xlsx"));
    small.shell("robustls fit styled-XFD.xlsx --target y --features group").succeeded();
  }

  @Test
  void aBlowUpIsNoTie() throws Exception {
    assertThat(shell("robustls run \"$F\"/false-tie.yaml").succeeded().out())
        .contains("huber is best", "sign-flip")
        .doesNotContain("too close");
    assertThat(folder.resolve("results/tie/plots/heat-map.svg"))
        .content(UTF_8)
        .containsOnlyOnce("font-weight='bold'");
  }

  @Test
  void equalMeansAreNotToldApart() throws Exception {
    JsonNode interval =
        shell("robustls fit \"$F\"/equal-means.csv --target claim --json")
            .json()
            .get("intervals")
            .get("g=b");
    assertThat(0.0).isBetween(interval.get(0).asDouble(), interval.get(1).asDouble());
  }

  @Test
  void outputsGoThroughLinksOrAreRefusedBeforeTheFit() throws Exception {
    String fit = "robustls fit \"$F\"/years.csv --target y ";
    shell(
            "ln -s real.json link && mkfifo pipe && "
                + fit
                + "--save link && chmod 600 real.json && "
                + fit
                + "--save link")
        .succeeded();
    assertThat(folder.resolve("link")).isSymbolicLink();
    assertThat(Files.getPosixFilePermissions(folder.resolve("real.json"))).hasSize(2);
    assertThat(Model.load(folder.resolve("real.json")).target()).isEqualTo("y");
    shell(fit + "--save pipe").refused(2, "pipe or a device");
    shell(fit + "--save /dev/stdout").refused(2, "pipe or a device");
    shell(fit + "--save real.json/below").refused(2, "cannot write");
    shell("ln -s new other && " + fit + "--save ./new --report other")
        .refused(2, "cannot hold both");
    assertThat(folder.resolve("new")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"LANG", "LC_ALL", "LC_TIME"})
  void aLocaleThatIsNotInstalledKeepsAccents(String variable) throws Exception {
    Files.writeString(
        folder.resolve("run.sh"),
        "printf 'x,größe\\n1,2\\n2,5\\n3,6\\n' >é.csv; robustls fit é.csv --target größe");
    assertThat(
            product("LC_ALL", "", "LANG", "C.UTF-8", variable, "xx_XX.UTF-8")
                .shell(". ./run.sh")
                .succeeded()
                .out())
        .contains("fit of größe");
  }

  @Test
  void aTornClassArchiveIsMadeAgain() throws Exception {
    Product product = product("XDG_CACHE_HOME", folder.resolve("cache").toString());
    product
        .shell(
            "robustls --version && truncate -s 100000 cache/robustls/*.jsa && touch"
                + " cache/robustls/*.size && robustls list")
        .succeeded();
    assertThat(folder.resolve("cache/robustls").toFile().listFiles())
        .anyMatch(file -> file.length() > 1_000_000);
  }

  /** A folder below a file cannot be made, even by root. */
  @Test
  void aHomeAndTemporaryFolderThatCannotBeWrittenAreNamed() throws Exception {
    Product product =
        product(
            "XDG_CACHE_HOME",
            "stdout/x",
            "JAVA_OPTS",
            "-Duser.home=stdout/x -Djava.io.tmpdir=stdout/x");
    product.shell("robustls fit \"$F\"/plain.xlsx --target y").succeeded();
    product.shell("robustls run \"$F\"/false-tie.yaml").refused(1, "ND4J", "writable");
  }

  @Test
  void aDamagedManifestIsNamed() throws Exception {
    shell("robustls run \"$F\"/false-tie.yaml --out o && cp o/manifest.json valid").succeeded();
    shell("sed 's/\"baseline\" : 0/\"baseline\" : 7/' valid >o/manifest.json; robustls report o")
        .refused(2, "'baseline'");
    shell(
            "sed 's/\"cells\" :/\"cells\" : null, \"x\" :/' valid >o/manifest.json; robustls report"
                + " o")
        .refused(2, "'cells'");
  }

  @Test
  void anEscapeCodeStaysText() throws Exception {
    Files.writeString(
        folder.resolve("s.yaml"),
        "{estimators: {name: ols, \"\\e[2J\": []}, scenarios: {\"\\e[2J\": 1}}");
    Files.writeString(
        folder.resolve("t.yaml"), "{estimators: \"ols:\\e[2J=1,\\e[2J=2\", scenarios: {n: 1}}");
    for (String line :
        List.of(
            "run s.yaml",
            "run t.yaml",
            "fit \"$E\" --target y",
            "report \"$E\"",
            "run s.yaml --seed \"$E\"")) {
      Product.Finished done = product("E", "\u001b[2J").shell("robustls " + line);
      done.refused(2, "[2J");
      assertThat(done.err()).doesNotContain("\u001b");
    }
  }

  @Test
  void aReaderThatHasSeenEnoughEndsTheOutputQuietly() throws Exception {
    Files.copy(Fixtures.ROOT.resolve("examples/randhie.csv"), folder.resolve("t.csv"));
    shell("robustls fit t.csv --target mdvis --estimator ols --save m").succeeded();
    Product.Finished done = shell("{ robustls predict m t.csv; echo $? >status; } | head -1");
    assertThat(done).isEqualTo(new Product.Finished(0, "prediction,line\n", ""));
    assertThat(folder.resolve("status")).hasContent("0");
    if (Files.exists(Path.of("/dev/full"))) {
      shell("robustls predict m t.csv >/dev/full").refused(1, "cannot write");
    }
  }
}
