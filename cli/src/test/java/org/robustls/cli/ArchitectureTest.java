package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.lang.reflect.Modifier;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    "bounds, core noise designs",
    "models, core data estimators",
    "experiments, core noise data designs estimators bounds models",
    "testkit, core noise designs estimators bounds",
    "cli, core noise data designs estimators bounds models experiments testkit"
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
                        !type.getPackageName().contains(".internal")
                            && Modifier.isPublic(type.reflect().getModifiers()))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    unit ->
                        unit.getAllInvolvedRawTypes().stream()
                            .map(JavaClass::getName)
                            .anyMatch(name -> name.matches("org\\.robustls\\..*\\.internal\\..*"))))
        .isEmpty();
  }
}
