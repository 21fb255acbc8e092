package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.spi.Estimator;
import org.robustls.models.Regressor;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .importPackages("org.robustls");
  private static final List<String> MODULES =
      List.of(
          "core",
          "noise",
          "data",
          "designs",
          "estimators",
          "bounds",
          "models",
          "metrics",
          "findings",
          "reports",
          "experiments",
          "testkit",
          "cli",
          "spark",
          "benchmarks");

  @ParameterizedTest
  @CsvSource({
    "core, core",
    "noise, core",
    "data, core",
    "designs, core noise data",
    "estimators, core",
    "bounds, core noise designs estimators",
    "models, core data estimators",
    "metrics, core designs estimators models",
    "findings, core",
    "reports, core data estimators models findings",
    "experiments, core noise data designs estimators bounds models metrics findings reports",
    "testkit, core noise data designs estimators bounds models metrics",
    "cli, core noise data designs estimators bounds models metrics reports experiments testkit"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.robustls." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            MODULES.stream()
                .filter(other -> !other.equals(module) && !allowed.contains(other))
                .map(other -> "org.robustls." + other + "..")
                .toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineKnowsLogbackAndPicocli() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("org.robustls.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ch.qos.logback..", "picocli..", "org.apache.spark..")
        .check(CLASSES);
  }

  @Test
  void noPublicMethodExposesAnInternalType() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        !type.getPackageName().matches(".*\\.(internal|seam).*")
                            && Modifier.isPublic(type.reflect().getModifiers()))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    unit ->
                        unit.getAllInvolvedRawTypes().stream()
                            .map(JavaClass::getName)
                            .anyMatch(
                                name ->
                                    name.matches("org\\.robustls\\..*\\.(internal|seam)\\..*"))))
        .isEmpty();
  }

  /**
   * From the sources, so that {@code spark} and {@code benchmarks}, which build later, count too.
   */
  @Test
  void onlyCoreSharesItsInternals() throws IOException {
    Pattern internal = Pattern.compile("org\\.robustls\\.(\\w+)\\.internal");
    for (String module : MODULES) {
      try (Stream<Path> files = Files.walk(Fixtures.ROOT.resolve(module + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(
                  internal.matcher(Files.readString(file)).results().map(match -> match.group(1)))
              .as("%s", file)
              .isSubsetOf("core", module);
        }
      }
    }
  }

  @Test
  void reportsNeitherDrawSamplesNorFit() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.robustls.reports..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Estimator.class, Estimators.class, Regressor.class, Plugins.class, RandomStream.class)
        .check(CLASSES);
  }

  @Test
  void theRunnersPackagesHaveNoCycle() {
    SlicesRuleDefinition.slices()
        .matching("org.robustls.experiments.internal.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  /** The others append to stored fits, hold a lock, or unpack into a temporary folder. */
  @Test
  void everyWritePassesTheGuard() {
    Pattern writes =
        Pattern.compile(
            "java\\.nio\\.file\\.Files\\.(write|newOutputStream|newBufferedWriter|newByteChannel|copy|move|delete).*"
                + "|java\\.io\\.(FileOutputStream|FileWriter|RandomAccessFile)\\.<init>\\((?!java.io.FileDescriptor).*"
                + "|java\\.nio\\.channels\\.FileChannel\\.open.*");
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.getCodeUnitAccessesFromSelf().stream()
                            .anyMatch(
                                call -> writes.matcher(call.getTarget().getFullName()).matches()))
                .map(JavaClass::getSimpleName))
        .containsOnly("AtomicFiles", "OutputFolder", "SeriesFile", "ResultFolder", "Resources");
  }
}
