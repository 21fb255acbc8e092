package org.robustls.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.findings.FigureRequest;
import org.robustls.findings.Findings;
import org.robustls.findings.Illustration;
import org.robustls.findings.Manifest;
import org.robustls.findings.Row;
import org.robustls.findings.Standing;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Picture;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/**
 * The report of a run: the verdict first, then what its suite asks for, then the other evidence,
 * then how to repeat it.
 */
public final class RunReport {

  private static final int MOST_PLOTTED = 200;

  /** A longer title of a plot gives way to what tells its cell from the others. */
  private static final int LONGEST_TITLE = 120;

  private RunReport() {}

  public static void write(
      Findings findings, List<Illustration> figures, BiConsumer<String, byte[]> files) {
    Manifest manifest = findings.manifest();
    ShortTitles names =
        ShortTitles.of(findings.cells().stream().map(cell -> cell.cell().title()).toList());
    List<Page.Section> sections =
        new ArrayList<>(RequestedTable.of(findings).stream().map(RequestedTable::section).toList());
    figures.stream().map(PaperFigures::section).forEach(sections::add);
    Page.Section sweeps =
        Page.Section.ofPlots(
            "sweeps",
            manifest.figures().isEmpty() ? "Sweeps" : "Figures",
            "Bands are 95% Monte Carlo intervals. A level line is an estimator that lacks the swept"
                + " parameter."
                + (manifest.figures().stream()
                        .anyMatch(figure -> figure.kind() == FigureRequest.Kind.BOX)
                    ? " Boxes show the quartiles of the replications, and whiskers their 5% and 95%"
                        + " quantiles."
                    : ""),
            Sweeps.of(findings));
    Page.Section bounds =
        Page.Section.ofPlots(
            "bounds-and-truth",
            "Bounds against n and ε",
            "Upper bounds are dashed; lower bounds, limits and estimates are dotted. A simulated"
                + " quantile is drawn where at least five replications lie above it.",
            QuantilePlots.of(drawn(findings)));
    sections.addAll(
        manifest.figures().isEmpty()
            ? List.of(bounds, ranking(findings), sweeps)
            : List.of(sweeps, bounds, ranking(findings)));
    if (manifest.reportsEverything()) {
      sections.addAll(everyCell(findings, names));
    }
    sections.add(
        Page.Section.ofTable(
            "bounds",
            "Bounds",
            "Slack is the value over the simulated quantile at its confidence, or over the"
                + " simulated mean. Exceeded is the share of replications above the value: at most"
                + " ε for an upper bound, and near ε for an exact value or an approximation. The"
                + " least constant is the smallest value of a theorem's unpublished constants that"
                + " this run is consistent with.",
            ResultTables.bounds(findings.cells())));
    sections.add(
        Page.Section.ofTable(
            "summary",
            "All results",
            "± is a 95% Monte Carlo interval. Differs counts the samples on which the risk is not"
                + " the baseline's, and better those on which it is lower."
                + names.sentence(),
            ResultTables.all(findings, names)));
    sections.add(provenance(manifest));
    List<String> verdict = new ArrayList<>(Conclusions.of(findings));
    manifest.warnings().forEach(warning -> verdict.add("Warning: " + warning));
    Page page = new Page(manifest.name(), verdict, findings.estimators(), sections);
    files.accept("report.html", page.html().getBytes(UTF_8));
    Exports.write(page, files);
  }

  private static List<Findings.CellRows> drawn(Findings findings) {
    return findings.cells().subList(0, Math.min(MOST_PLOTTED, findings.cells().size()));
  }

  private static Page.Section ranking(Findings findings) {
    List<Findings.CellRows> shown = findings.cells();
    return shown.size() == 1
        ? Page.Section.ofTable(
            "ranking",
            "Ranking",
            "Excess risk in "
                + shown.get(0).cell().title()
                + ". Ratios and differences are paired: both estimators see the same samples.",
            ResultTables.ofCell(shown.get(0)))
        : Page.Section.ofTable(
            "standings",
            "Standings",
            "Each estimator's mean excess risk over that of the best in the same cell. Typical"
                + " is the geometric mean over the cells.",
            ResultTables.standings(findings));
  }

  private static List<Page.Section> everyCell(Findings findings, ShortTitles names) {
    List<Findings.CellRows> shown = drawn(findings);
    String limit =
        shown.size() < findings.cells().size()
            ? " Only the first " + MOST_PLOTTED + " cells are drawn."
            : "";
    List<String> estimators = findings.estimators();
    List<Page.Section> sections = new ArrayList<>();
    sections.add(
        Page.Section.ofPlots(
            "heat-map",
            "Against the best",
            "Mean excess risk over the cell's best; darker is worse. Bold is best or too close to"
                + " call, and ? is unsettled: it needs more replications. A framed tile with ! has"
                + " failed fits."
                + limit
                + names.sentence(),
            List.of(new Figure("heat map", HeatMap.of(shown, names)))));
    Measure.all(findings).forEach(measure -> sections.add(PaperTables.section(findings, measure)));
    sections.add(
        Page.Section.ofPlots(
            "quantiles",
            "Deviations",
            "The excess risk that is exceeded with probability ε. The lower a curve stays on the"
                + " right, the better the worst cases."
                + limit
                + (shown.stream().anyMatch(cell -> cell.cell().title().length() > LONGEST_TITLE)
                    ? names.sentence()
                    : ""),
            shown.stream()
                .map(
                    cell ->
                        new Figure(
                            "deviations " + names.name(cell.cell().title()),
                            quantiles(cell, names, estimators)))
                .toList()));
    sections.add(
        Page.Section.ofPlots(
            "sample-size",
            "Risk against n",
            "Mean excess risk (solid). Where a bound applies it is dashed, with the empirical"
                + " quantile that it is about.",
            SizePlots.of(shown, estimators)));
    sections.add(
        Page.Section.ofPlots(
            "time",
            "Risk against time",
            "Lower left is better. Times come from the machine that ran the fits.",
            List.of(new Figure("risk against time", againstTime(findings, estimators)))));
    return sections;
  }

  private static Picture quantiles(
      Findings.CellRows cell, ShortTitles names, List<String> estimators) {
    String title = cell.cell().title();
    Chart chart =
        new Chart(
                title.length() > LONGEST_TITLE ? names.name(title) : title,
                "log(1/ε)",
                "excess risk, 1 − ε quantile")
            .logarithmic(false, true);
    for (Row row : cell.rows()) {
      double[] tail = Doubles.toArray(row.tail());
      double[] levels = Vectors.generate(tail.length, k -> -Math.log(Row.EPSILONS.get(k)));
      chart.add(
          "",
          Trace.of(
                  row.flaggedName(),
                  estimators.indexOf(row.name()),
                  Trace.Mark.MARKED_LINE,
                  Chart.points(levels, tail))
              .of(row.name()));
    }
    return chart.picture();
  }

  private static Picture againstTime(Findings findings, List<String> estimators) {
    Chart chart =
        new Chart(
                "Typical risk and time over all cells",
                "milliseconds a fit",
                "mean excess risk over the best")
            .logarithmic(true, true);
    for (Standing standing : findings.standings()) {
      Point point = new Point(standing.millis(), standing.typical());
      chart.add(
          "",
          Trace.of(
                  standing.flaggedName(),
                  estimators.indexOf(standing.estimator()),
                  Trace.Mark.SYMBOLS,
                  Stream.of(point))
              .of(standing.estimator()));
    }
    return chart.picture();
  }

  private static Page.Section provenance(Manifest manifest) {
    Manifest.Environment environment = manifest.environment();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Seed "
                    + manifest.seed()
                    + ", "
                    + manifest.effort()
                    + ". robustls "
                    + environment.code()
                    + ", "
                    + environment.kernel()
                    + " kernels, "
                    + environment.jvm()
                    + ", "
                    + environment.os()
                    + "."));
    environment
        .plugins()
        .forEach(
            (jar, digest) ->
                lines.add(
                    "Plugin " + jar.replaceAll(".*[/\\\\]", "") + ", SHA-256 " + digest + "…"));
    lines.add(
        "Save the suite below as a file, beside any tables that it names, and give it to robustls"
            + " run.");
    return new Page.Section(
        "rerun",
        "Running it again",
        lines,
        List.of(),
        List.of(),
        List.of(manifest.suite().toPrettyString()));
  }
}
