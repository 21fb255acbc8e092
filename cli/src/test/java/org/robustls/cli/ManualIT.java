package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.core.Fixtures;
import org.robustls.core.internal.io.Version;

/** The distribution, unpacked elsewhere, runs the docs' commands and Java snippets. */
class ManualIT {
  /**
   * Lines that need the checkout or a cluster. {@code PluginsIT} and {@code SparkIT} run theirs.
   */
  private static final Pattern NOT_RUN =
      Pattern.compile(".*(mvn|spark|benchmarks/|unzip|refit|source ).*");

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
  void everyQuickCommandRunsFromAnArchiveUnpackedInAPathWithSpaces() throws Exception {
    Path archive = Fixtures.ROOT.resolve("cli/target/robustls-" + Version.CURRENT + ".zip");
    assertThat(Files.size(archive)).isLessThan(200_000_000);
    Path place = Files.createDirectory(folder.resolve("my tools"));
    new Product(place)
        .run(System.getProperty("java.home") + "/bin/jar", "xf", archive.toString())
        .succeeded();
    Path home = place.resolve("robustls-" + Version.CURRENT);
    assertThat(home.resolve("lib").toFile().list()).noneMatch(name -> name.contains("spark"));
    // Every page's commands take minutes more than the README's.
    List<String> commands =
        (System.getProperty("manual") == null
                ? blocks(Fixtures.ROOT.resolve("README.md"), "sh")
                : allBlocks("sh"))
            .stream()
                .flatMap(String::lines)
                .map(line -> line.replaceAll(" +#.*", ""))
                .filter(NOT_RUN.asMatchPredicate().negate())
                .map(ManualIT::withFewReplications)
                .distinct()
                .toList();
    assertThat(commands).hasSizeGreaterThan(5);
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
                        "}{", "class Manual { public static void main(String[] args) {{", "}}}")));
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

  private static String withFewReplications(String line) {
    String bare = line.replaceAll(" --replications \\d+", "");
    if (line.contains("robustls plan ")) {
      return bare + " --replications 100";
    }
    // The page on suites replays replication 17.
    return line.matches(".*robustls (run|compare) .*")
        ? bare + " --replications " + (line.contains("--out") ? 17 : 2)
        : line;
  }
}
