package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.designs.Designs;
import org.robustls.designs.Risk;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Toolkit;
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
                        !type.getPackageName().matches(".*\\.(internal|support).*")
                            && Modifier.isPublic(type.reflect().getModifiers()))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    unit ->
                        unit.getAllInvolvedRawTypes().stream()
                            .map(JavaClass::getName)
                            .anyMatch(
                                name ->
                                    name.matches("org\\.robustls\\..*\\.(internal|support)\\..*"))))
        .isEmpty();
  }

  /**
   * From the sources, so that {@code spark} and {@code benchmarks}, which build later, count too.
   */
  @Test
  void noModuleSharesItsInternals() throws IOException {
    Pattern internal = Pattern.compile("org\\.robustls\\.(\\w+)\\.internal");
    for (String module : MODULES) {
      try (Stream<Path> files = Files.walk(Fixtures.ROOT.resolve(module + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(
                  internal.matcher(Files.readString(file)).results().map(match -> match.group(1)))
              .as("%s", file)
              .isSubsetOf(module);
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

  /**
   * Released signatures tie two modules' roots to their {@code spi}: an Estimator returns a Fit,
   * and a Design takes a Risk. Those pairs count as one, and four entry points in them may call
   * down.
   */
  @Test
  void packagesHaveNoCircle() {
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getName().startsWith("org.robustls.")
                ? SliceIdentifier.of(
                    type.getPackageName().replaceFirst("(estimators|designs)\\.spi$", "$1"))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    SlicesRuleDefinition.slices()
        .assignedFrom(byPackage)
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            JavaClass.Predicates.belongToAnyOf(
                Estimators.class, Toolkit.class, Designs.class, Risk.class),
            JavaClass.Predicates.resideInAPackage("..internal.."))
        .check(CLASSES);
  }

  /** Code may build a plugin by its name, but must not treat one differently for its name. */
  @Test
  void noCodeAsksForABuiltInsName() throws IOException {
    Plugins plugins = Plugins.load();
    String names =
        plugins.kinds().stream()
            .flatMap(kind -> plugins.providers(kind).stream())
            .map(provider -> provider.name())
            .collect(Collectors.joining("|", "\"(", ")[\":]"));
    Pattern asks =
        Pattern.compile(
            "(equals|equalsIgnoreCase|startsWith|contains|matches)\\(\\s*"
                + names
                + "|case "
                + names
                + "|"
                + names
                + "\\.equals|static final String \\w+ = "
                + names);
    List<String> asking = new ArrayList<>();
    for (String module : MODULES) {
      try (Stream<Path> files = Files.walk(Fixtures.ROOT.resolve(module + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          // The data module knows no plugin: its spline and fourier are words of a formula.
          // A benchmark pairs each estimator with its peer by name.
          if (!Set.of("data", "benchmarks").contains(module)
              && asks.matcher(Files.readString(file)).find()) {
            asking.add(file.getFileName().toString());
          }
        }
      }
    }
    assertThat(asking).isEmpty();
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
