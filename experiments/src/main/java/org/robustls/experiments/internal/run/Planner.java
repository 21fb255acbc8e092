package org.robustls.experiments.internal.run;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.designs.spi.Design;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.Labels;
import org.robustls.experiments.internal.suite.LocatedSpec;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.findings.Manifest;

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
    return cell.withSize(Math.min(USUAL_ROWS, design.tableRows().orElse(USUAL_ROWS)));
  }

  /** The bounds of a cell that has been planned. */
  List<BoundCheck> bounds(CellDefinition cell) {
    return cell.study().bounds().isEmpty()
        ? List.of()
        : checks
            .asMap()
            .computeIfAbsent(
                cell, unused -> BoundCheck.of(cell, new Scenario(cell, resolver, suite.seed())));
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
              if (!cell.contamination().isEmpty()) {
                // One that does not suit the design is refused now, and not fit by fit.
                built.sample(0);
              }
              return built;
            });
    List<Manifest.Series> series = new ArrayList<>();
    for (LocatedSpec written : cell.study().estimators()) {
      Manifest.Series next = at(written.place(), () -> scenario.series(written.spec()));
      if (series.stream()
          .anyMatch(
              other ->
                  other.name().equals(next.name()) || other.estimator().equals(next.estimator()))) {
        throw new InvalidInputException(
            written.place()
                + ": '"
                + Text.shorten(next.name())
                + "' is listed twice; in a grid's label, write {k} for the value of k");
      }
      series.add(next);
    }
    int baseline =
        IntStream.range(0, series.size())
            .filter(
                k ->
                    Labels.namesOf(cell.study().estimators().get(k).spec())
                        .contains(suite.baseline()))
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
        cell.contamination(),
        scenario.isPopulation(),
        suite.replications(),
        baseline,
        series,
        List.of(),
        List.of(),
        cell.axes(),
        at(cell.place(), () -> risk(cell, scenario)));
  }

  private String risk(CellDefinition cell, Scenario scenario) {
    Design.Accuracy accuracy = scenario.accuracy();
    if (accuracy == Design.Accuracy.EXACT) {
      return Manifest.Cell.EXACT;
    }
    boolean none = accuracy == Design.Accuracy.NONE;
    if (none && (cell.lambda() > 0 || !cell.constraint().isEmpty())) {
      throw new InvalidInputException(
          "features without a variance have no risk for lambda or a constraint to change");
    }
    resolver.warn(
        Text.shorten(cell.design())
            + (none
                ? ": its features have no variance, so there is no excess risk. Wherever a risk is"
                    + " shown, it is the squared error of the coefficients."
                : ": its risk is an estimate, since Q or the best coefficients come from a large"
                    + " sample."));
    return none ? Manifest.Cell.STAND_IN : Manifest.Cell.ESTIMATE;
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
