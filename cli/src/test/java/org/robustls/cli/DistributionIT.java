package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Fixtures;
import org.robustls.core.support.io.Version;

/** What ships, with its own class path, JVM options and kernels. */
class DistributionIT {
  private static final String TABLE = "x,y\n1,3\n2,5\n3,7\n4,9\n";
  @TempDir Path folder;

  static List<Path> libraries(String prefix) throws IOException {
    try (Stream<Path> files = Files.list(Product.HOME.resolve("lib"))) {
      return files
          .filter(file -> file.getFileName().toString().matches(prefix + ".*\\.jar"))
          .sorted()
          .toList();
    }
  }

  /** One table in every documented format. */
  private List<String> tables() throws Exception {
    Files.writeString(folder.resolve("t.csv"), TABLE);
    Files.writeString(folder.resolve("t.tsv"), TABLE.replace(',', '\t'), StandardCharsets.UTF_16);
    Files.copy(Product.resource("field-cases/plain.xlsx"), folder.resolve("t.xlsx"));
    Files.copy(Product.resource("line.parquet"), folder.resolve("t.parquet"));
    Product.asShipped(folder).shell("gzip -k t.csv t.xlsx").succeeded();
    return List.of("t.csv", "t.tsv", "t.xlsx", "t.parquet", "t.csv.gz", "t.xlsx.gz");
  }

  @Test
  void everyFormatIsReadFromAFileAndFromStandardInput() throws Exception {
    Product product = Product.asShipped(folder);
    for (String table : tables()) {
      assertThat(
              product
                  .shell("robustls fit " + table + " --target y --json --save m")
                  .json()
                  .at("/coefficients/x")
                  .asDouble())
          .isCloseTo(2, within(1e-3));
      assertThat(product.shell("robustls predict m - <" + table).succeeded().out())
          .startsWith("prediction,line\n");
    }
  }

  @Test
  void everyCommandRuns() throws Exception {
    tables();
    Product product = Product.asShipped(folder);
    product.jar(Fixtures.ROOT.resolve("examples/nd4j-plugin"), "p.jar");
    List<String> lines =
        List.of(
            "run quickstart --replications 2",
            "merge s --out whole",
            "stress huber ols --cells 2 --n 20 --replications 40",
            "fit t.xlsx --target y --save m",
            "predict m t.csv",
            "compare t.xlsx --target y --n 30 --replications 9 --out c",
            "plan t.xlsx --target y --estimator ols --risk 1 --replications 50",
            "bound erm --design population:file=t.xlsx,target=y --n 99",
            "list",
            "report c",
            "replay c",
            "new-plugin loss mine",
            "check-plugin p.jar",
            "generate-completion");
    product.shell("robustls run quickstart --replications 2 --shard 1/1 --out s").succeeded();
    for (String line : lines) {
      assertThat(product.shell("robustls " + line).succeeded().out()).as(line).isNotBlank();
    }
    assertThat(
            product
                .shell("robustls --help")
                .out()
                .lines()
                .filter(line -> line.matches("  [a-z].*"))
                .map(line -> line.strip().replaceAll(" .*", "")))
        .containsExactlyElementsOf(lines.stream().map(line -> line.replaceAll(" .*", "")).toList());
  }

  @Tag("slow")
  @Test
  void theVectorKernelsLoadWhereTheProcessorHasThem() throws Exception {
    assumeTrue(Fixtures.hasWideVectors(), "this processor has no 256-bit vectors");
    String run = "robustls run rivals --replications 1 --out ";
    Product.asShipped(folder).shell(run + "vector").succeeded();
    Product.asShipped(folder, "JAVA_OPTS", "-Drobustls.plainKernels=true")
        .shell(run + "plain")
        .succeeded();
    for (String kernel : List.of("vector", "plain")) {
      assertThat(folder.resolve(kernel + "/manifest.json"))
          .content(UTF_8)
          .contains("\"kernel\" : \"" + kernel);
    }
    Product.asShipped(folder).assertSameResults("vector", "plain");
  }

  @Test
  void itCarriesItsNoticesItsModuleNamesAndWhatItsDocsLinkTo() throws IOException {
    String listed = Files.readString(Product.HOME.resolve("licenses/THIRD-PARTY.txt"));
    for (Path jar : libraries("(?!robustls)")) {
      assertThat(listed)
          .contains(":" + jar.getFileName().toString().replaceAll("-\\d.*", "") + ":");
    }
    assertThat(Product.HOME.resolve("licenses/guice-7.0.0/META-INF/NOTICE")).isNotEmptyFile();
    assertThat(libraries("robustls")).hasSizeGreaterThan(9);
    for (Path jar : libraries("robustls")) {
      assertThat(
              java.lang.module.ModuleFinder.of(jar).findAll().iterator().next().descriptor().name())
          .isEqualTo(
              "org." + jar.getFileName().toString().replaceAll("-\\d.*", "").replace('-', '.'));
    }
    for (Path page : ManualIT.pages(Product.HOME)) {
      Pattern.compile("]\\(([^#)]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }

  /** Maven resolves a user's dependencies without our dependency management. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOutsideProjectOnTheModelsLibraryReadsEveryFormat(boolean withNd4j) throws Exception {
    // Maven keeps a version for ever, so this build's jars go under one of their own.
    String version = Version.CURRENT + "-" + folder.getFileName();
    install("robustls-parent", version, Files.readString(Fixtures.ROOT.resolve("pom.xml")));
    for (Path jar : libraries("robustls")) {
      String artifact = jar.getFileName().toString().replaceAll("-\\d.*", "");
      Path installed =
          install(
              artifact,
              version,
              Files.readString(
                  Fixtures.ROOT.resolve(artifact.replace("robustls-", "") + "/pom.xml")));
      Files.copy(jar, installed.resolveSibling(artifact + "-" + version + ".jar"));
    }
    // Without ND4J, the dependency is the manual's.
    String pom = Files.readString(Product.resource("outside-project/pom.xml"));
    String manual =
        ManualIT.blocks(Fixtures.ROOT.resolve("docs/services.md"), "xml")
            .get(0)
            .replace(Version.CURRENT, version);
    Files.writeString(
        folder.resolve("pom.xml"),
        withNd4j ? pom : pom.replaceFirst("(?s)<dependency>.*?</dependency>", manual));
    Files.copy(
        Product.resource("outside-project/Outside.java.txt"),
        Files.createDirectories(folder.resolve("src/main/java")).resolve("Outside.java"));
    String arguments = "-Dexec.args=" + String.join(" ", tables());
    try {
      assertThat(
              Product.asShipped(folder)
                  .maven("-Drobustls.version=" + version, "compile", "exec:java", arguments)
                  .succeeded()
                  .out())
          .contains(
              "slopes: [2.00, 2.00, 2.00, 2.00, 2.00, 2.00]",
              "by a map: 21.00",
              "wide: 2.00",
              "ND4J: " + withNd4j);
    } finally {
      Product.asShipped(folder, "R", System.getProperty("robustls.repository"))
          .shell("rm -rf \"$R\"/org/robustls/*/" + version);
    }
  }

  @Test
  void whatTheClientsCarryIsSmallAndReadsEveryFormat() throws Exception {
    Path client = Fixtures.ROOT.resolve("cli/target/client");
    try (Stream<Path> files = Files.walk(client)) {
      assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isLessThan(24_000_000);
    }
    for (String table : tables().subList(2, 4)) {
      assertThat(
              new Product(folder)
                  .run(
                      "sh",
                      client + "/bin/robustls",
                      "fit",
                      table,
                      "--target",
                      "y",
                      "--json",
                      "--report")
                  .json()
                  .at("/coefficients/x")
                  .asDouble())
          .isCloseTo(2, within(1e-3));
    }
  }

  private Path install(String artifact, String version, String pom) throws IOException {
    return Files.writeString(
        Files.createDirectories(
                folder.resolve("repository/org/robustls/" + artifact + "/" + version))
            .resolve(artifact + "-" + version + ".pom"),
        pom.replaceFirst("<version>" + Version.CURRENT, "<version>" + version));
  }
}
