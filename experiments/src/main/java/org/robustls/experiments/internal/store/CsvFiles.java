package org.robustls.experiments.internal.store;

import static org.robustls.core.support.io.Csv.number;
import static org.robustls.core.support.io.Csv.text;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.io.FileEnds;
import org.robustls.core.support.io.OutputFolder;
import org.robustls.core.support.text.ValueLists;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Paired;
import org.robustls.findings.Row;

/**
 * The CSV files of a run. Their columns are a contract: add to the end, never rename. The columns
 * contamination and label are there only if the suite has any.
 */
public final class CsvFiles {
  private static final String KEYS = "scenario,design,noise,n,d,estimator,";

  private static final int KEY_COLUMNS = 6;
  private static final List<String> ALWAYS =
      List.of("summary.csv", "timings.csv", "replications.csv");

  /** The keys of a scenario that each bring a file of that name. */
  private static final List<String> ON_REQUEST = List.of("bounds", "metrics", "coefficients");

  private static final String TIDY = "metrics-by-replication.csv";

  /** One metric of one series, with NaN for a replication that gave no value. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Replicated(Manifest.Cell cell, String estimator, String metric, double[] values) {}

  /**
   * Optional columns too: how the risk is known, unless it is always exact, and then the suite's
   * axes.
   */
  private final boolean inexact;

  private final List<String> axes;
  private final Findings findings;
  private final ResultFolder folder;
  private final OutputFolder files;
  private final List<Manifest.Cell> cells;
  private final boolean contaminated;
  private final boolean labelled;

  public CsvFiles(Findings findings, ResultFolder folder, OutputFolder files) {
    this.files = files;
    this.findings = findings;
    this.folder = folder;
    cells = findings.manifest().cells();
    contaminated = cells.stream().anyMatch(cell -> !cell.contamination().isEmpty());
    labelled =
        findings
            .rows()
            .anyMatch(
                row -> !row.name().equals(row.estimator()) || !row.series().label().isEmpty());
    inexact = cells.stream().anyMatch(cell -> !cell.risk().equals(Manifest.Cell.EXACT));
    axes = cells.stream().flatMap(cell -> cell.axes().keySet().stream()).distinct().toList();
  }

  public void write(List<CellDefinition> definitions, List<Replicated> metrics) {
    write(
        "summary.csv",
        warned(
            header(
                "replications,failures,mean,ci95,median,q90,q99,max,differs,better,mean_when_differs,baseline_when_differs,paired_difference,paired_ci95,"
                    + "ci95_when_differs,baseline_ci95_when_differs,ratio,ratio_ci95,not_converged,dominated"),
            "warnings"),
        rows -> findings.rows().map(this::summary).forEach(rows));
    write(
        "timings.csv",
        header("median_fit_ms"),
        rows -> findings.rows().map(this::timing).forEach(rows));
    write(
        "replications.csv",
        warned(header("replication,excess_risk,status,message"), "warnings"),
        rows -> findings.rows().forEach(row -> replications(row, rows)));
    write(
        "bounds.csv",
        header(
            "bound,epsilon,confidence,applies,value,empirical_quantile,slack,exceeded,asymptotic,up_to_constants,empirical_constant,reasons",
            "not_verified",
            "kind",
            "about",
            "warnings"),
        rows -> cells.forEach(cell -> bounds(cell, rows)));
    write(
        "metrics.csv",
        header("metric,value,mc_error,fits"),
        rows -> cells.forEach(cell -> metrics(cell, rows)));
    write(
        TIDY,
        header("replication,metric,value"),
        rows -> metrics.forEach(metric -> replicated(metric, rows)));
    int[] kept = Vectors.where(cells.size(), k -> definitions.get(k).study().coefficients());
    write(
        "coefficients.csv",
        header("replication,coefficient,estimate"),
        rows ->
            Arrays.stream(kept)
                .mapToObj(findings.cells()::get)
                .flatMap(cell -> cell.rows().stream())
                .forEach(row -> coefficients(row, rows)));
  }

  /** One that an earlier run wrote is written too, so that it does not go stale. */
  private void write(String name, List<String> header, Consumer<Consumer<List<String>>> rows) {
    if (needed(findings.manifest()).contains(name) || files.owns(name)) {
      files.write(name, Csv.table(header, rows));
    }
  }

  /** The files that a suite asks for. */
  static List<String> needed(Manifest manifest) {
    List<String> names = new ArrayList<>(ALWAYS);
    for (String key : ON_REQUEST) {
      if (manifest.suite().path("scenarios").valueStream().anyMatch(cell -> cell.has(key))) {
        names.add(key + ".csv");
      }
    }
    if (names.contains("metrics.csv")) {
      names.add(TIDY);
    }
    return names;
  }

  /** Those that a run wrote before folders had a record: asked for, or else emptied to a header. */
  static List<String> unrecorded(Path folder, Manifest manifest) throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : Iterables.concat(ALWAYS, Lists.transform(ON_REQUEST, key -> key + ".csv"))) {
      Path file = folder.resolve(name);
      String head = Files.isRegularFile(file) ? FileEnds.head(file, 1000) : "";
      if (head.startsWith(KEYS) && (needed(manifest).contains(name) || head.lines().count() == 1)) {
        names.add(name);
      }
    }
    return names;
  }

  private List<String> timing(Row row) {
    double millis = Math.rint(row.tally().medianMillis() * 1e6) / 1e6;
    return keyed(row.cell(), row.estimator(), Stream.of(number(millis)));
  }

  private void replications(Row row, Consumer<List<String>> rows) {
    List<String> line = warned(keyed(row.cell(), row.estimator(), Stream.of("", "", "", "")), "");
    folder
        .series(row.series().key())
        .read(
            row.cell().replications(),
            (outcome, index) -> {
              line.set(line.size() - 1, text(String.join(" | ", outcome.warnings())));
              rows.accept(
                  filled(
                      line,
                      Integer.toString(index + 1),
                      number(outcome.risk()),
                      outcome.status().toString(),
                      text(outcome.message())));
            });
  }

  private void replicated(Replicated metric, Consumer<List<String>> rows) {
    List<String> line = keyed(metric.cell, metric.estimator, Stream.of("", "", ""));
    for (int k = 0; k < metric.values.length; k++) {
      rows.accept(
          filled(line, Integer.toString(k + 1), text(metric.metric), number(metric.values[k])));
    }
  }

  private void coefficients(Row row, Consumer<List<String>> rows) {
    List<String> line = keyed(row.cell(), row.estimator(), Stream.of("", "", ""));
    folder
        .series(row.series().key())
        .read(
            row.cell().replications(),
            (outcome, index) -> {
              List<double[]> measures = outcome.measures();
              double[] estimates =
                  measures.isEmpty() ? new double[0] : measures.get(measures.size() - 1);
              for (int j = 0; j < estimates.length; j++) {
                rows.accept(
                    filled(
                        line,
                        Integer.toString(index + 1),
                        Integer.toString(j + 1),
                        number(estimates[j])));
              }
            });
  }

  /** One line is reused for a whole series, which can have millions. */
  private static List<String> filled(List<String> line, String... values) {
    for (int k = 0; k < values.length; k++) {
      line.set(KEY_COLUMNS + k, values[k]);
    }
    return line;
  }

  private void metrics(Manifest.Cell cell, Consumer<List<String>> rows) {
    for (Manifest.MetricRow row : cell.metrics()) {
      rows.accept(
          keyed(
              cell,
              row.estimator(),
              Stream.of(
                  text(row.metric()),
                  number(row.value()),
                  number(row.mcError()),
                  Integer.toString(row.fits()))));
    }
  }

  private void bounds(Manifest.Cell cell, Consumer<List<String>> rows) {
    for (Manifest.BoundRow bound : cell.bounds()) {
      Stream<String> values =
          Stream.of(
              text(bound.bound()),
              number(bound.epsilon()),
              number(bound.confidence()),
              Boolean.toString(bound.reasons().isEmpty()),
              number(bound.value()),
              number(bound.empirical()),
              number(bound.slack()),
              number(bound.exceeded()),
              Boolean.toString(bound.asymptotic()),
              Boolean.toString(bound.upToConstants()),
              number(bound.empiricalConstant()),
              text(String.join("; ", bound.reasons())));
      rows.accept(
          keyed(
              cell,
              bound.estimator(),
              values,
              text(String.join("; ", bound.notVerified())),
              text(bound.kind()),
              bound.statistic(),
              text(String.join("; ", bound.warnings()))));
    }
  }

  private List<String> summary(Row row) {
    Paired paired = row.baseline();
    List<String> line =
        keyed(
            row.cell(),
            row.estimator(),
            Stream.concat(
                DoubleStream.of(
                        row.tally().replications(),
                        row.failures(),
                        row.mean(),
                        row.ci95(),
                        row.median(),
                        row.q90(),
                        row.q99(),
                        row.max(),
                        paired.differs(),
                        paired.better(),
                        paired.whenDiffers().value(),
                        paired.otherWhenDiffers().value(),
                        row.pairedDifference(),
                        row.pairedCi95(),
                        paired.whenDiffers().ci95(),
                        paired.otherWhenDiffers().ci95(),
                        paired.ratio().value(),
                        paired.ratio().ci95(),
                        row.tally().notConverged())
                    .mapToObj(Csv::number),
                Stream.of(Boolean.toString(row.dominated()))));
    return warned(line, Integer.toString(row.tally().warned()));
  }

  /** The column of warnings follows even the optional ones, which keep their places. */
  private static List<String> warned(List<String> line, String warnings) {
    line.add(warnings);
    return line;
  }

  private List<String> header(String columns, String... last) {
    return ended(
        Splitter.on(',').splitToStream(KEYS + columns + ",lambda,constraint"),
        last,
        "contamination",
        "label",
        "risk_is",
        axes.stream().map(axis -> "vary_" + axis));
  }

  private List<String> keyed(
      Manifest.Cell cell, String estimator, Stream<String> values, String... last) {
    Stream<String> keys =
        Stream.of(
            text(cell.scenario()),
            cell.design(),
            cell.noise(),
            Integer.toString(cell.n()),
            Integer.toString(cell.d()),
            estimator);
    String label =
        cell.series().stream()
            .filter(series -> series.estimator().equals(estimator))
            .map(Manifest.Series::name)
            .findFirst()
            .orElse("");
    return ended(
        Stream.concat(
            Stream.concat(keys, values), Stream.of(number(cell.lambda()), cell.constraint())),
        last,
        cell.contamination(),
        text(label),
        cell.risk(),
        axes.stream()
            .map(axis -> cell.axes().getOrDefault(axis, ""))
            .map(value -> ValueLists.isNumber(value) ? value : text(value)));
  }

  private List<String> ended(
      Stream<String> start,
      String[] last,
      String contamination,
      String label,
      String risk,
      Stream<String> ofAxes) {
    List<String> line = start.collect(Collectors.toCollection(ArrayList::new));
    line.addAll(List.of(last));
    if (contaminated) {
      line.add(contamination);
    }
    if (labelled) {
      line.add(label);
    }
    if (inexact) {
      line.add(risk);
    }
    ofAxes.forEach(line::add);
    return line;
  }
}
