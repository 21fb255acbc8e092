package org.robustls.experiments.internal.run;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.LocatedSpec;
import org.robustls.findings.Manifest;

/** One bound at one ε in one cell, set beside the risks of the estimator that it is about. */
record BoundCheck(
    String spec,
    RiskBound theorem,
    Bound bound,
    int n,
    double epsilon,
    Optional<Manifest.Series> series) {
  private static final double NEGLIGIBLE = 1e-12;

  static List<BoundCheck> of(CellDefinition cell, Scenario scenario) {
    Supplier<Constants> constants = Suppliers.memoize(() -> Constants.of(scenario.risk()));
    List<BoundCheck> checks = new ArrayList<>();
    for (LocatedSpec written : cell.study().bounds()) {
      for (double epsilon : cell.study().epsilons()) {
        BoundCheck check =
            Planner.at(
                written.place(),
                () -> planned(written.spec(), scenario, constants.get(), cell.n(), epsilon));
        checks.add(cell.contamination().isEmpty() ? check : check.contaminated());
      }
    }
    return checks;
  }

  private BoundCheck contaminated() {
    return new BoundCheck(
        spec,
        theorem,
        bound.assuming("a sample without contamination", false),
        n,
        epsilon,
        Optional.empty());
  }

  private static BoundCheck planned(
      String spec, Scenario scenario, Constants constants, int n, double epsilon) {
    RiskBound theorem = scenario.resolve(RiskBound.KIND, spec).value();
    Bound stated = theorem.evaluate(constants, n, epsilon);
    Bound bound =
        stated
            .unit()
            .map(unit -> stated.assuming(unit + " of one sample: use fit --bound", false))
            .orElse(stated);
    if (bound.constants() != constants) {
      throw new InvalidInputException(
          "in a suite, lambda and constraint belong to the scenario, not to the bound '"
              + Text.shorten(spec)
              + "'");
    }
    Bound usable =
        bound.applies()
            ? bound
            : theorem
                .withUnknownConstants(NEGLIGIBLE)
                .map(other -> other.evaluate(constants, n, epsilon))
                .orElse(bound);
    Optional<Manifest.Series> series =
        usable.estimator().filter(unused -> usable.applies()).map(scenario::series);
    return new BoundCheck(spec, theorem, bound, n, epsilon, series);
  }

  /** A failed fit counts as an infinite risk, so that it cannot flatter the bound. */
  Manifest.BoundRow against(Manifest.Cell cell, Function<Manifest.Series, double[]> risksOf) {
    Optional<Manifest.Series> run =
        series.flatMap(
            wanted ->
                cell.series().stream()
                    .filter(other -> other.key().equals(wanted.key()))
                    .findFirst());
    double[] sorted =
        run.map(risksOf)
            .map(
                risks ->
                    Arrays.stream(risks)
                        .map(risk -> Double.isNaN(risk) ? Double.POSITIVE_INFINITY : risk)
                        .sorted()
                        .toArray())
            .orElse(new double[0]);
    double empirical =
        Double.isNaN(bound.confidence())
            ? Vectors.sum(sorted) / sorted.length
            : isOutOfReach(sorted.length)
                ? Double.NaN
                : Selection.quantileOfSorted(sorted, Math.max(0, bound.confidence()));
    double value = bound.value().orElse(Double.NaN);
    double exceeded =
        bound.applies() && !Double.isNaN(bound.confidence())
            ? (double) Arrays.stream(sorted).filter(risk -> risk > value).count() / sorted.length
            : Double.NaN;
    return new Manifest.BoundRow(
        spec,
        epsilon,
        Numbers.finiteOrNull(bound.confidence()),
        run.map(Manifest.Series::estimator).orElse(""),
        Numbers.finiteOrNull(value),
        Numbers.finiteOrNull(empirical),
        Numbers.finiteOrNull(exceeded),
        Numbers.finiteOrNull(leastConstant(empirical)),
        bound.isAsymptotic(),
        bound.isUpToConstants(),
        bound.reasons(),
        bound.unverified().stream().map(Bound.Assumption::text).toList(),
        bound.relation().toString(),
        isOutOfReach(sorted.length)
            ? Stream.concat(
                    bound.warnings().stream(),
                    Stream.of("too few replications to simulate this quantile"))
                .toList()
            : bound.warnings());
  }

  /** Whether hardly one run in ten would have a replication above the quantile. */
  private boolean isOutOfReach(int replications) {
    return replications > 0 && replications * (1 - bound.confidence()) < 0.099;
  }

  /**
   * The least common value of the unknown constants at which the run does not contradict the
   * theorem.
   */
  private double leastConstant(double empirical) {
    if (theorem.withUnknownConstants(1).isEmpty() || !Double.isFinite(empirical)) {
      return Double.NaN;
    }
    DoublePredicate consistent =
        value ->
            theorem
                    .withUnknownConstants(value)
                    .orElseThrow()
                    .evaluate(bound.constants(), n, epsilon)
                    .value()
                    .orElse(Double.POSITIVE_INFINITY)
                >= empirical;
    double low = 1e-30;
    double high = 1e30;
    if (consistent.test(low)) {
      return 0;
    }
    for (int halving = 0; halving < 40; halving++) {
      double middle = Math.sqrt(low * high);
      if (consistent.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
