package org.robustls.experiments.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.text.Text;
import org.robustls.core.plugin.Spec;
import org.robustls.experiments.internal.store.Manifest;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.SuiteDefinition;

/**
 * Checks every cell of a suite before any work starts, and lists the series of fits that it needs.
 */
record Planner(SuiteDefinition suite, Resolver resolver) {
  Manifest.Cell plan(CellDefinition cell) {
    Scenario scenario =
        at(
            cell.place(),
            () -> {
              Scenario built = new Scenario(cell, resolver, suite.seed());
              built.risk();
              if (24.0 * cell.n() * (built.dimension() + 1) > Runtime.getRuntime().maxMemory()) {
                throw new InvalidInputException(
                    "a sample of "
                        + cell.n()
                        + " by "
                        + built.dimension()
                        + " does not fit in memory; lower n, or raise the limit with"
                        + " JAVA_OPTS=-Xmx...");
              }
              return built;
            });
    List<Manifest.Series> series = new ArrayList<>();
    cell.estimators()
        .forEach(
            written ->
                series.add(
                    at(
                        written.place(),
                        () ->
                            new Manifest.Series(
                                written.spec(),
                                scenario.key(scenario.estimator(written.spec()))))));
    int baseline =
        IntStream.range(0, series.size())
            .filter(k -> Spec.parse(series.get(k).estimator()).toString().equals(suite.baseline()))
            .findFirst()
            .orElse(0);
    for (BoundCheck check : BoundCheck.of(cell, scenario, resolver)) {
      check
          .series()
          .filter(wanted -> series.stream().noneMatch(other -> other.key().equals(wanted.key())))
          .ifPresent(series::add);
    }
    return new Manifest.Cell(
        cell.label(),
        cell.design(),
        cell.noise(),
        cell.n(),
        scenario.dimension(),
        cell.lambda(),
        cell.constraint(),
        scenario.isPopulation(),
        baseline,
        series,
        List.of());
  }

  /** Runs a step that may call a plugin, and blames its place in the suite for any fault. */
  static <T> T at(String place, Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | LinkageError | AssertionError e) {
      throw new InvalidInputException(place + ": " + Text.describe(e), e);
    }
  }
}
