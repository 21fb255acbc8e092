package org.robustls.experiments;

import java.nio.file.Path;
import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Spec;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.LocatedSpec;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.experiments.internal.suite.SuiteFiles;
import org.robustls.experiments.internal.suite.SuiteReader;

/** A set of scenarios and the estimators to compare on them. Immutable. */
public final class Suite {
  private final SuiteDefinition definition;

  private Suite(SuiteDefinition definition) {
    this.definition = definition;
  }

  /** The names of the suites that ship with robustls. */
  public static List<String> bundled() {
    return SuiteFiles.BUNDLED;
  }

  /**
   * Reads a YAML file or, if there is none of that name, takes the bundled suite.
   *
   * @throws InvalidInputException if there is no such suite, or it is malformed
   */
  public static Suite load(String fileOrName) {
    return new Suite(SuiteFiles.load(fileOrName, false));
  }

  /**
   * The same in its quick setting: what its key {@code quick} says, or else at most ten
   * replications.
   *
   * @throws InvalidInputException as {@link #load} does
   */
  public static Suite loadQuick(String fileOrName) {
    return new Suite(SuiteFiles.load(fileOrName, true));
  }

  /**
   * Reads YAML text; files that it names are relative to {@code base}.
   *
   * @throws InvalidInputException if the text is not a suite
   */
  public static Suite parse(String yaml, Path base) {
    return new Suite(
        new SuiteReader("suite", yaml).read("suite", base.toAbsolutePath().toString()));
  }

  /**
   * Compares estimators on samples of n rows from a {@code population} design, against the first.
   */
  public static Suite comparing(Spec population, int n, List<String> estimators) {
    String table =
        Path.of(population.values().getOrDefault("file", "table")).getFileName().toString();
    CellDefinition cell =
        new CellDefinition(
            "compare",
            table,
            population.toString(),
            "",
            n,
            0,
            "",
            "",
            CellDefinition.Study.of(
                estimators.stream()
                    .distinct()
                    .map(spec -> new LocatedSpec(spec, "compare"))
                    .toList()));
    return new Suite(
        new SuiteDefinition(
            "compare-" + table.replaceAll("\\..*", "") + "-" + response(population),
            1,
            1000,
            0,
            "",
            SuiteDefinition.USUAL_TIME_LIMIT,
            false,
            Path.of("").toAbsolutePath().toString(),
            List.of(cell),
            SuiteDefinition.Requests.NONE));
  }

  /** The same on samples as large as the table, up to 2000 rows. */
  public static Suite comparing(Spec population, List<String> estimators) {
    return comparing(population, CellDefinition.AS_THE_TABLE, estimators);
  }

  /** Its name. */
  public String name() {
    return definition.name();
  }

  /** Its seed. */
  public long seed() {
    return definition.seed();
  }

  /** With another seed. */
  public Suite withSeed(long seed) {
    return new Suite(definition.with(seed, definition.replications(), definition.timeLimit()));
  }

  /**
   * With another number of replications in each cell, or another cap if it asks for a precision.
   *
   * @throws InvalidInputException unless it is from 1 to 10 million
   */
  public Suite withReplications(int replications) {
    return new Suite(definition.with(definition.seed(), replications, definition.timeLimit()));
  }

  /**
   * With another limit, in seconds, on one fit.
   *
   * @throws InvalidInputException unless it is positive
   */
  public Suite withTimeLimit(double seconds) {
    return new Suite(definition.with(definition.seed(), definition.replications(), seconds));
  }

  SuiteDefinition definition() {
    return definition;
  }

  private static String response(Spec population) {
    String formula = population.values().getOrDefault("formula", "");
    return population
        .values()
        .getOrDefault(
            "target",
            formula
                .replaceAll("(?s)~.*", "")
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip()
                .replace(' ', '-'));
  }
}
