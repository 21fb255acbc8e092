package org.robustls.reports.internal;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/**
 * Bounds on a quantile beside its simulated value, against n and against 1/ε, where a scenario has
 * several ε.
 */
final class QuantilePlots {
  private static final int LEAST_EPSILONS = 3;
  private static final int MOST_ROWS = 3;

  /** A simulated quantile is drawn if so many replications lie above it. */
  private static final double LEAST_ABOVE = 5;

  private QuantilePlots() {}

  static boolean suits(List<BoundAt> bounds) {
    return bounds.stream()
            .filter(at -> at.bound().confidence() != null)
            .map(at -> at.bound().epsilon())
            .distinct()
            .count()
        >= LEAST_EPSILONS;
  }

  static List<BoundAt> atLargestEpsilon(List<BoundAt> bounds) {
    return atLargest(bounds, at -> at.bound().epsilon());
  }

  private static List<BoundAt> atLargest(List<BoundAt> bounds, ToDoubleFunction<BoundAt> variable) {
    double largest = bounds.stream().mapToDouble(variable).max().orElseThrow();
    return bounds.stream().filter(at -> variable.applyAsDouble(at) == largest).toList();
  }

  /** The families of one scenario share a figure, a row each. */
  static List<Figure> of(List<Findings.CellRows> cells) {
    List<List<Findings.CellRows>> families =
        Groups.of(cells, cell -> cell.cell().family()).values().stream()
            .filter(family -> suits(BoundAt.of(family)))
            .toList();
    return Groups.of(families, family -> family.get(0).cell().scenario()).values().stream()
        .flatMap(ofScenario -> Lists.partition(ofScenario, MOST_ROWS).stream())
        .map(QuantilePlots::figure)
        .toList();
  }

  private static Figure figure(List<List<Findings.CellRows>> families) {
    Chart chart =
        new Chart("Bounds on the 1 − ε quantile of the excess risk", "", "excess risk")
            .logarithmic(true, true);
    Map<String, Integer> styles = new HashMap<>();
    for (List<Findings.CellRows> family : families) {
      Manifest.Cell first = family.get(0).cell();
      List<BoundAt> bounds =
          BoundAt.of(family).stream().filter(at -> at.bound().confidence() != null).toList();
      List<BoundAt> usual = atLargestEpsilon(bounds);
      List<BoundAt> largest = atLargest(bounds, BoundAt::n);
      new Panel(
              chart,
              first.family() + ", ε=" + Text.exact(usual.get(0).bound().epsilon()),
              BoundAt::n,
              styles)
          .draw("n", usual, first.replications());
      new Panel(
              chart,
              first.family() + ", n=" + largest.get(0).n(),
              at -> 1 / at.bound().epsilon(),
              styles)
          .draw("1/ε", largest, first.replications());
    }
    return new Figure("bounds " + families.get(0).get(0).cell().family(), chart.picture());
  }

  private record Panel(
      Chart chart, String title, ToDoubleFunction<BoundAt> across, Map<String, Integer> styles) {
    void draw(String variable, List<BoundAt> bounds, int replications) {
      chart.withOwnAxes(title, variable);
      Groups.of(bounds, BoundAt::name)
          .forEach((name, line) -> add(name, line.get(0).mark(), line, at -> at.bound().value()));
      List<BoundAt> simulated =
          bounds.stream()
              .filter(
                  at ->
                      !at.bound().estimator().isEmpty()
                          && at.bound().epsilon() * replications >= LEAST_ABOVE)
              .toList();
      // Two estimators may have the same quantile, and a symbol shows inside a ring.
      Groups.of(simulated, BoundAt::truth)
          .forEach(
              (name, line) ->
                  add(
                      name,
                      name.equals(simulated.get(0).truth()) ? Trace.Mark.RINGS : Trace.Mark.SYMBOLS,
                      line,
                      at -> at.bound().empirical()));
    }

    private void add(
        String name,
        Trace.Mark mark,
        List<BoundAt> line,
        Function<BoundAt, @Nullable Double> value) {
      chart.add(
          title,
          Trace.of(
              name,
              styles.computeIfAbsent(name, unused -> styles.size()),
              mark,
              line.stream()
                  .map(at -> new Point(across.applyAsDouble(at), at.point(value.apply(at)).y()))
                  .distinct()
                  .sorted(Comparator.comparingDouble(Point::x))));
    }
  }
}
