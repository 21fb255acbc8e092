package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.Results;

/** What each release gave its users keeps working. {@code record-release.sh} made the files. */
class ReleaseGuardIT {
  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(Product.resource(""))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("release-"))
          .sorted()
          .toList();
    }
  }

  /** The classes that would break a compiled program, or its source. */
  private static List<JApiClass> broken(Path release, List<Path> jars) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(japicmp.model.AccessModifier.PROTECTED);
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    List<JApiClass> classes =
        new JarArchiveComparator(options)
            .compare(
                List.of(new JApiCmpArchive(release.resolve("api.jar").toFile(), "old")),
                jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "new")).toList());
    // Only this takes out the members that no program can see.
    new OutputFilter(Options.newDefault()).filter(classes);
    return classes.stream()
        .filter(
            type ->
                type.getOldClass().isPresent()
                    && !(type.isBinaryCompatible() && type.isSourceCompatible()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void thePublicApiIsKept(Path release) throws IOException {
    List<JApiClass> broken = broken(release, DistributionIT.libraries("robustls"));
    assertThat(broken)
        .withFailMessage(
            () ->
                new StdoutOutputGenerator(Options.newDefault(), new ArrayList<>(broken)).generate())
        .isEmpty();
  }

  @Test
  void theGuardNoticesALoss() throws IOException {
    assertThat(broken(releases().get(0), DistributionIT.libraries("robustls-(?!models)")))
        .extracting(JApiClass::getFullyQualifiedName)
        .contains("org.robustls.models.Model");
  }

  private Product withTheFiles(Path release) throws Exception {
    Product product = new Product(folder, "RELEASE", release.toString());
    product.shell("cp -R \"$RELEASE\"/. .").succeeded();
    Path manifest = folder.resolve("results/manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replace("FOLDER", folder.toString()));
    return product;
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("releases")
  void itsPluginsKeepTheirContracts(Path release) throws Exception {
    Product product = withTheFiles(release);
    assertThat(product.shell("robustls check-plugin plugins.jar").succeeded().out())
        .contains(
            "old-estimator", "old-truncation", "old-loss", "old-design", "old-noise", "old-bound");
    product
        .shell("robustls fit table.csv --target y --estimator old-estimator --plugins plugins.jar")
        .succeeded();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsModelPredictsTheSame(Path release) throws Exception {
    assertThat(
            withTheFiles(release).shell("robustls predict model.json table.csv").succeeded().out())
        .isEqualTo(Files.readString(release.resolve("predictions.csv")));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsResultFolderOpensReplaysAndGrows(Path release) throws Exception {
    Product product = withTheFiles(release);
    assertThat(product.shell("robustls report results").succeeded().out())
        .contains("bound old-bound", "A table stands in");
    assertThat(Results.open(folder.resolve("results")).summaries())
        .hasSize(10)
        .allSatisfy(
            row ->
                assertThat(release.resolve("results/summary.csv"))
                    .content(UTF_8)
                    .contains("," + Text.exact(row.mean()) + ","));
    assertThat(
            product
                .shell("robustls replay results --cell 1 --plugins plugins.jar")
                .succeeded()
                .out())
        .contains(" yes ")
        .doesNotContain(" NO ");
    product
        .shell("robustls run suite.yaml --out results --plugins plugins.jar --replications 9")
        .succeeded();
    for (String file : List.of("summary.csv", "replications.csv", "timings.csv", "bounds.csv")) {
      assertThat(Files.readString(folder.resolve("results/" + file)))
          .startsWith(Files.readAllLines(release.resolve("results/" + file)).get(0));
    }
  }

  @Tag("slow")
  @Test
  void anAssumptionThatRestsOnAnEstimateIsNotVerified() throws Exception {
    Product product = withTheFiles(releases().get(0));
    String bound =
        "robustls bound ridge-asymptotic --plugins plugins.jar --noise gaussian --n 100 --design ";
    assertThat(product.shell(bound + "old-design").succeeded().out())
        .contains("not verified  a finite fourth moment")
        .doesNotContain(" met ");
    assertThat(product.shell(bound + "old-design --json").json().at("/assumptions/0/met").isNull())
        .isTrue();
    assertThat(product.shell(bound + "inc --json").json().at("/assumptions/0/met").asBoolean())
        .isTrue();
    assertThat(product.shell("robustls run suite.yaml --plugins plugins.jar").succeeded().out())
        .contains("not verified: a finite fourth");
  }
}
