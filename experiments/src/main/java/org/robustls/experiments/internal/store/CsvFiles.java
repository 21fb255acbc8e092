package org.robustls.experiments.internal.store;

import static org.robustls.core.internal.io.Csv.number;
import static org.robustls.core.internal.io.Csv.text;

import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.robustls.core.internal.io.Csv;
import org.robustls.findings.seam.Findings;
import org.robustls.findings.seam.Manifest;
import org.robustls.findings.seam.Paired;
import org.robustls.findings.seam.Row;

/** The CSV files of a run. Their columns are a contract: add to the end, never rename. */
public final class CsvFiles {
  private static final String KEYS = "scenario,design,noise,n,d,estimator,";

  private CsvFiles() {}

  public static void write(Findings findings, ResultFolder store) {
    Path folder = store.path();
    Csv.write(
        folder.resolve("summary.csv"),
        header(
            "replications,failures,mean,ci95,median,q90,q99,max,differs,better,mean_when_differs,baseline_when_differs,paired_difference,paired_ci95,"
                + "ci95_when_differs,baseline_ci95_when_differs,ratio,ratio_ci95,not_converged,dominated"),
        rows -> findings.rows().forEach(row -> rows.accept(summary(row))));
    Csv.write(
        folder.resolve("timings.csv"),
        header("median_fit_ms"),
        rows -> findings.rows().map(CsvFiles::timing).forEach(rows));
    List<Manifest.Cell> cells = findings.manifest().cells();
    Csv.write(
        folder.resolve("replications.csv"),
        header("replication,excess_risk,status,message"),
        rows ->
            cells.forEach(
                cell -> replications(store, findings.manifest().replications(), cell, rows)));
    if (Files.exists(folder.resolve("bounds.csv"))
        || cells.stream().anyMatch(cell -> !cell.bounds().isEmpty())) {
      Csv.write(
          folder.resolve("bounds.csv"),
          header(
              "bound,epsilon,confidence,applies,value,empirical_quantile,slack,exceeded,asymptotic,up_to_constants,empirical_constant,reasons",
              "not_verified"),
          rows -> cells.forEach(cell -> bounds(cell, rows)));
    }
  }

  private static List<String> timing(Row row) {
    double millis = Math.rint(row.tally().medianMillis() * 1e6) / 1e6;
    return keyed(row.cell(), row.estimator(), Stream.of(number(millis)));
  }

  private static void replications(
      ResultFolder store, int count, Manifest.Cell cell, Consumer<List<String>> rows) {
    for (Manifest.Series series : cell.series()) {
      List<String> line =
          new ArrayList<>(keyed(cell, series.estimator(), Stream.of("", "", "", "")));
      SeriesFile file = store.series(series.key());
      file.read(
          count,
          (outcome, index) -> {
            Collections.copy(
                line.subList(6, 10),
                List.of(
                    Integer.toString(index + 1),
                    number(outcome.risk()),
                    outcome.status().toString(),
                    text(outcome.message())));
            rows.accept(line);
          });
    }
  }

  private static void bounds(Manifest.Cell cell, Consumer<List<String>> rows) {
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
      List<String> line = new ArrayList<>(keyed(cell, bound.estimator(), values));
      line.add(text(String.join("; ", bound.notVerified())));
      rows.accept(line);
    }
  }

  private static List<String> summary(Row row) {
    Paired paired = row.baseline();
    return keyed(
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
  }

  private static List<String> header(String columns, String... last) {
    return Stream.concat(
            Splitter.on(',').splitToStream(KEYS + columns + ",lambda,constraint"), Stream.of(last))
        .toList();
  }

  private static List<String> keyed(Manifest.Cell cell, String estimator, Stream<String> values) {
    return Stream.of(
            Stream.of(
                text(cell.scenario()),
                cell.design(),
                cell.noise(),
                Integer.toString(cell.n()),
                Integer.toString(cell.d()),
                estimator),
            values,
            Stream.of(number(cell.lambda()), cell.constraint()))
        .flatMap(part -> part)
        .toList();
  }
}
