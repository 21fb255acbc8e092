package org.robustls.reports.internal;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.robustls.findings.Axes;
import org.robustls.findings.FigureRequest;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Row;
import org.robustls.findings.Variable;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/**
 * A measure against a swept number: a line for each estimator, and a panel for each setting of the
 * rest.
 */
final class Sweeps {
  /** Unasked, a number is plotted only if some line has so many points. */
  private static final int LEAST_POINTS = 3;

  private static final int MOST_PANELS = 12;
  private static final int MOST_FIGURES = 40;

  /** An axis is logarithmic if its values are positive and differ by this factor. */
  private static final double WIDE = 20;

  private static final double HIGHLIGHTED = 1.8;
  private static final double BACKGROUND = 0.35;

  private final Findings findings;
  private final FigureRequest request;
  private final Measure measure;
  private final Variable variable;
  private final Set<String> companions;

  /** x is NaN for an estimator that lacks the swept parameter, which is drawn level. */
  private record Spot(Row row, double x) {}

  private Sweeps(Findings findings, FigureRequest request, Variable variable) {
    this.findings = findings;
    this.request = request;
    this.variable = variable;
    measure = new Measure(request.y());
    companions =
        variable.companions(findings.manifest().cells().stream().filter(request::shows).toList());
  }

  static List<Figure> of(Findings findings) {
    List<Manifest.Cell> cells = findings.manifest().cells();
    List<Figure> figures = new ArrayList<>();
    for (FigureRequest request : findings.manifest().figures()) {
      if (request.kind() != FigureRequest.Kind.LINE) {
        figures.add(PivotFigures.of(findings, request));
        continue;
      }
      figures.addAll(
          new Sweeps(
                  findings,
                  request,
                  Variable.named(request.x(), cells.stream().filter(request::shows).toList()))
              .figures(1));
    }
    if (findings.manifest().figures().isEmpty() && findings.manifest().reportsEverything()) {
      Variable.in(cells)
          .forEach(
              (variable, values) -> {
                for (Measure measure : Measure.all(findings)) {
                  // Risk against n has its own plots, with the bounds; and a seed has no order.
                  boolean wanted =
                      values.size() >= LEAST_POINTS
                          && !variable.name().equals("seed")
                          && !(variable.equals(Variable.SIZE) && measure.equals(Measure.RISK));
                  if (wanted && figures.size() < MOST_FIGURES) {
                    figures.addAll(
                        new Sweeps(
                                findings,
                                FigureRequest.of(measure.key(), variable.path()),
                                variable)
                            .figures(LEAST_POINTS));
                  }
                }
              });
    }
    return figures.subList(0, Math.min(MOST_FIGURES, figures.size()));
  }

  private List<Figure> figures(int leastPoints) {
    List<Spot> spots =
        findings
            .rows()
            .filter(
                row ->
                    request.shows(row.cell())
                        && request.layout().shows(row.cell(), row.series())
                        && !Double.isNaN(measure.of(row).value())
                        && (request.estimators().isEmpty()
                            || FigureRequest.names(request.estimators(), row.series())))
            .map(
                row ->
                    new Spot(
                        row,
                        Variable.values(row.cell(), row.series())
                            .getOrDefault(variable, Double.NaN)))
            .filter(spot -> variable.isOfEstimator() || !Double.isNaN(spot.x))
            .toList();
    List<List<Spot>> panels =
        Groups.of(spots, this::panel).values().stream()
            .filter(
                panel ->
                    lines(panel).values().stream()
                        .anyMatch(
                            line -> line.size() >= leastPoints && !Double.isNaN(line.get(0).x)))
            .toList();
    return Lists.partition(panels, MOST_PANELS).stream()
        .limit(MOST_FIGURES)
        .map(this::figure)
        .toList();
  }

  private String panel(Spot spot) {
    List<String> axes = request.layout().rows();
    return axes.isEmpty()
        ? variable.restOf(spot.row.cell(), companions)
        : Pooled.words(
            request.layout(),
            axes,
            Axes.of(spot.row.cell(), spot.row.series(), measure.key(), axes));
  }

  private Map<String, List<Spot>> lines(List<Spot> panel) {
    return Groups.of(panel, spot -> variable.restOf(spot.row.series()));
  }

  private Figure figure(List<List<Spot>> panels) {
    List<Spot> all = panels.stream().flatMap(List::stream).toList();
    ShortTitles names = ShortTitles.of(Lists.transform(all, this::panel));
    String across = request.layout().label(variable.name());
    String up = request.layout().labels().getOrDefault(measure.key(), measure.label());
    String subject = up + " against " + across;
    String setting = panels.size() == 1 ? panel(all.get(0)) : names.shared();
    Chart chart =
        new Chart(
                request.title().isEmpty()
                    ? subject + (setting.isEmpty() ? "" : ": " + setting)
                    : request.title(),
                across,
                up)
            .printedAt(request.layout().width())
            .logarithmic(
                isLogarithmic("x", all.stream().mapToDouble(Spot::x)),
                isLogarithmic("y", all.stream().mapToDouble(spot -> measure.of(spot.row).value())));
    for (List<Spot> panel : panels) {
      lines(panel)
          .forEach(
              (name, line) ->
                  chart.add(
                      panels.size() == 1
                          ? ""
                          : request.layout().label(names.name(panel(panel.get(0)))),
                      trace(name, line, panel, lines(all).getOrDefault(name, line))));
    }
    return new Figure(
        request.title().isEmpty() ? measure.key() + " against " + variable.name() : request.title(),
        chart.picture());
  }

  private boolean isLogarithmic(String axis, DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    return request.log().isEmpty()
        ? range.getMin() > 0 && range.getMax() > WIDE * range.getMin()
        : request.log().contains(axis);
  }

  /** The name and the style come from the line in all panels, so that one legend serves. */
  private Trace trace(String name, List<Spot> line, List<Spot> panel, List<Spot> everywhere) {
    Row first = everywhere.get(0).row;
    boolean level = Double.isNaN(line.get(0).x);
    DoubleSummaryStatistics range =
        panel.stream().mapToDouble(Spot::x).filter(Double::isFinite).summaryStatistics();
    List<Spot> drawn =
        level
            ? List.of(
                new Spot(line.get(0).row, range.getMin()),
                new Spot(line.get(0).row, range.getMax()))
            : line;
    Stream<Point> points =
        drawn.stream()
            .sorted(Comparator.comparingDouble(Spot::x))
            .map(
                spot ->
                    new Point(spot.x, measure.of(spot.row).value(), measure.of(spot.row).ci95()));
    double weight =
        request.highlight().isEmpty()
            ? 1
            : FigureRequest.names(request.highlight(), first.series()) ? HIGHLIGHTED : BACKGROUND;
    return Trace.of(
            Row.flagged(name, everywhere.stream().mapToInt(spot -> spot.row.failures()).sum()),
            findings.estimators().indexOf(first.name()),
            level ? Trace.Mark.LINE : Trace.Mark.MARKED_LINE,
            points)
        .of(first.name())
        .weighted(weight);
  }
}
