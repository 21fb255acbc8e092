package org.robustls.experiments.internal.run;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.text.Text;
import org.robustls.core.plugin.Spec;
import org.robustls.designs.spi.Design;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.experiments.internal.suite.Written;
import org.robustls.findings.seam.Manifest;

/**
 * Checks every cell of a suite before any work starts, and lists the series of fits that it needs.
 */
final class Planner {
  /** The most rows that a sample from a table has when its size is left open. */
  private static final int USUAL_ROWS = 2000;

  private final SuiteDefinition suite;
  private final Resolver resolver;

  /** Soft, since a bound's constants can hold a large sample. */
  private final Cache<CellDefinition, List<BoundCheck>> checks =
      CacheBuilder.newBuilder().softValues().build();

  Planner(SuiteDefinition suite, Resolver resolver) {
    this.suite = suite;
    this.resolver = resolver;
  }

  static CellDefinition sized(CellDefinition cell, Resolver resolver) {
    if (cell.n() != CellDefinition.AS_THE_TABLE) {
      return cell;
    }
    Design design = at(cell.place(), () -> resolver.resolve(Design.KIND, cell.design()).value());
    return cell.withSize(
        Math.min(USUAL_ROWS, design.population().map(DataSet::rows).orElse(USUAL_ROWS)));
  }

  /** The bounds of a cell that has been planned. */
  List<BoundCheck> bounds(CellDefinition cell) {
    return cell.bounds().isEmpty()
        ? List.of()
        : checks
            .asMap()
            .computeIfAbsent(
                cell,
                unused ->
                    BoundCheck.of(cell, new Scenario(cell, resolver, suite.seed()), resolver));
  }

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
    for (Written written : cell.estimators()) {
      String key = at(written.place(), () -> scenario.key(scenario.estimator(written.spec())));
      series.add(new Manifest.Series(written.spec(), key));
    }
    int baseline =
        IntStream.range(0, series.size())
            .filter(k -> Spec.parse(series.get(k).estimator()).toString().equals(suite.baseline()))
            .findFirst()
            .orElse(0);
    for (BoundCheck check : bounds(cell)) {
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
