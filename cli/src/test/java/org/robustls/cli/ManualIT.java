package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.core.Fixtures;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.Results;
import org.robustls.experiments.Summary;

/**
 * The distribution runs the docs' commands and Java snippets, and gives the figures that they
 * quote.
 */
@Tag("slow")
class ManualIT {
  /**
   * Lines that need the checkout or a cluster. {@code PluginsIT} and {@code SparkIT} run theirs.
   */
  private static final Pattern NOT_RUN =
      Pattern.compile(".*(mvn|\\.ci/run|spark|benchmarks/|unzip|refit|source ).*");

  @TempDir Path folder;

  static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  static List<Path> pages(Path home) throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("docs"))) {
      return Stream.concat(
              Stream.of(home.resolve("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> allBlocks(String language) throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Path page : pages(Fixtures.ROOT)) {
      blocks.addAll(blocks(page, language));
    }
    return blocks;
  }

  static void shell(Path folder, String command) throws Exception {
    new Product(
            folder,
            "ROBUSTLS",
            Product.HOME.resolve("bin/robustls").toString(),
            "MVN",
            System.getProperty("maven.home") + "/bin/mvn",
            "REPOSITORY",
            System.getProperty("robustls.repository"))
        .run(
            "sh",
            "-c",
            command
                .replace("./robustls ", "\"$ROBUSTLS\" ")
                .replaceFirst("^mvn ", "\"\\$MVN\" \"-Dmaven.repo.local=\\$REPOSITORY\" "))
        .succeeded();
  }

  @Test
  void everyCommandRunsFromAnArchiveUnpackedInAPathWithSpaces() throws Exception {
    Path archive = Fixtures.ROOT.resolve("cli/target/robustls-" + Version.CURRENT + ".zip");
    assertThat(Files.size(archive)).isLessThan(200_000_000);
    Path place = Files.createDirectory(folder.resolve("my tools"));
    new Product(place)
        .run(System.getProperty("java.home") + "/bin/jar", "xf", archive.toString())
        .succeeded();
    Path home = place.resolve("robustls-" + Version.CURRENT);
    assertThat(home.resolve("lib").toFile().list()).noneMatch(name -> name.contains("spark"));
    List<String> commands =
        allBlocks("sh").stream()
            .flatMap(String::lines)
            .map(line -> line.replaceAll(" +#.*", ""))
            .filter(NOT_RUN.asMatchPredicate().negate())
            .distinct()
            .toList();
    assertThat(commands).hasSizeGreaterThan(25);
    for (String command : commands) {
      new Product(home)
          .run("sh", "-c", command.replace("./robustls ", "sh bin/robustls "))
          .succeeded();
    }
  }

  @Test
  void everyJavaSnippetRuns() throws Exception {
    List<String> snippets = allBlocks("java");
    assertThat(snippets).hasSizeGreaterThan(2);
    Files.writeString(
        folder.resolve("Manual.java"),
        snippets.stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith("import "))
                .collect(Collectors.joining("\n"))
            + snippets.stream()
                .map(snippet -> snippet.replaceAll("(?m)^import .*", ""))
                .collect(
                    Collectors.joining(
                        "}{",
                        "class Manual { public static void main(String[] args) throws Exception {{",
                        "}}}")));
    Files.createSymbolicLink(folder.resolve("examples"), Fixtures.ROOT.resolve("examples"));
    new Product(folder)
        .run(
            System.getProperty("java.home") + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            Product.HOME.resolve("lib") + "/*",
            "Manual.java")
        .succeeded();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("org.robustls.cli.QuotedFigures#bySuite")
  void theFiguresQuotedFromASuiteAreItsResults(
      String suite, Function<List<Summary>, List<String>> quotations) throws Exception {
    Files.createSymbolicLink(folder.resolve("examples"), Fixtures.ROOT.resolve("examples"));
    new Product(folder).run("robustls", "run", suite, "--out", "out").succeeded();
    assertThat(page("docs/findings.md"))
        .contains("`./robustls run " + suite + "`")
        .contains(quotations.apply(Results.open(folder.resolve("out")).summaries()));
  }

  @Test
  void theQuotedBoundsAreThoseOfTheCommand() throws Exception {
    Map<String, Double> values = new HashMap<>();
    new Product(folder)
        .shell("robustls bound --design inc:d=10 --noise gaussian --n 1000 --json")
        .json()
        .forEach(
            answer -> values.put(answer.get("bound").asText(), answer.get("value").asDouble()));

    assertThat(page("docs/findings.md"))
        .contains(
            Text.format("`minimax-lower` | %.4f |", values.get("minimax-lower")),
            Text.format("`normal-limit` | %.4f |", values.get("normal-limit")),
            Text.format("`gaussian-exact` | %.5f |", values.get("gaussian-exact")),
            Text.format("`gaussian-kurtosis` | %.3f |", values.get("gaussian-kurtosis")),
            Text.format("`ols-homoscedastic` | %.3f |", values.get("ols-homoscedastic")),
            Text.format("`ols-kurtosis` | %.2f |", values.get("ols-kurtosis")),
            Text.format("`gaussian-variance` | %.2f |", values.get("gaussian-variance")),
            Text.format("`minmax-unbounded` | %.2f |", values.get("minmax-unbounded")),
            Text.format("`markov` | %.2f |", values.get("markov")),
            Text.format("`ols-moments` | %.2f |", values.get("ols-moments")),
            Text.format("Theorem 2.1 | %.2f |", values.get("ridge-asymptotic")),
            Text.format("`block-median` | %,.0f |", values.get("block-median")));
  }

  /** On one line, and without the figures in brackets that other programs gave. */
  private static String page(String name) throws IOException {
    return Files.readString(Fixtures.ROOT.resolve(name))
        .replaceAll("\\s+", " ")
        .replaceAll(" \\((± )?[\\d.]+\\)| \\(each ± [\\d.]+\\)", "");
  }
}
