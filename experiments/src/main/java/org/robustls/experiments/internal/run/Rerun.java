package org.robustls.experiments.internal.run;

import com.google.common.base.Throwables;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.ForeignTrace;
import org.robustls.core.support.arrays.NdArrays;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.experiments.internal.store.Outcome;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.LocatedSpec;
import org.robustls.experiments.internal.suite.SuiteFiles;
import org.robustls.findings.Manifest;

/**
 * One replication of a finished run, done again from its seed. Cells and replications count from 1.
 */
public final class Rerun {
  /** Another release may add in another order, or stop an iteration elsewhere. */
  private static final double ROUNDING = 1e-6;

  private final ResultFolder folder;
  private final Manifest.Cell cell;
  private final Batch batch;
  private final Resolver resolver;
  private final Scenario scenario;
  private final List<String> written;

  public Rerun(
      Plugins plugins,
      ResultFolder folder,
      String cellOrLabel,
      int replication,
      List<String> estimators) {
    this.folder = folder;
    Manifest manifest = folder.finishedManifest();
    int index = find(manifest.cells(), cellOrLabel);
    cell = manifest.cells().get(index);
    if (replication < 1 || replication > cell.replications()) {
      throw new InvalidInputException("--replication must be from 1 to " + cell.replications());
    }
    List<String> known = cell.series().stream().map(Manifest.Series::estimator).toList();
    estimators.stream()
        .filter(name -> !known.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw Suggestions.unknown("estimator", name, known);
            });
    CellDefinition definition =
        new CellDefinition(
            "cell " + (index + 1),
            cell.scenario(),
            cell.design(),
            cell.noise(),
            cell.n(),
            cell.lambda(),
            cell.constraint(),
            cell.contamination(),
            new CellDefinition.Study(
                List.of(),
                List.of(),
                List.of(),
                manifest
                    .suite()
                    .path("scenarios")
                    .path(index)
                    .path("metrics")
                    .valueStream()
                    .map(metric -> new LocatedSpec(metric.asText(), "metrics"))
                    .toList(),
                false));
    resolver =
        new Resolver(
            plugins, SuiteFiles.locator(folder.base(manifest)), manifest.environment().robustls());
    scenario = new Scenario(definition, resolver, manifest.seed());
    written = estimators.isEmpty() ? known : estimators;
    batch =
        new Batch(
            definition,
            manifest.seed(),
            written,
            replication - 1,
            replication,
            manifest.suite().path("time-limit").asDouble());
  }

  private static int find(List<Manifest.Cell> cells, String wanted) {
    int[] matches =
        IntStream.range(0, cells.size())
            .filter(
                k ->
                    wanted.isEmpty()
                        || (wanted.matches("\\d+")
                            ? wanted.equals(Integer.toString(k + 1))
                            : cells.get(k).scenario().equals(wanted)))
            .toArray();
    if (matches.length != 1) {
      throw new InvalidInputException(
          "--cell must name one cell, by its number or a label that it alone has:\n"
              + IntStream.range(0, cells.size())
                  .mapToObj(k -> "  " + (k + 1) + "  " + Text.printable(cells.get(k).title()))
                  .collect(Collectors.joining("\n")));
    }
    return matches[0];
  }

  public String text() {
    NdArrays.start();
    Map<String, Throwable> thrown = new ConcurrentSkipListMap<>();
    List<UnscoredFit> attempts = new BatchRun(batch, resolver).run(thrown::put).attempts();
    List<Outcome> outcomes = Scorer.of(scenario).score(attempts, i -> batch.from());
    TextTable table =
        new TextTable(
            7, "estimator", "status", "excess risk", "stored", "same", "coefficients", "message");
    for (int k = 0; k < outcomes.size(); k++) {
      String name = written.get(k);
      Outcome outcome = outcomes.get(k);
      double stored =
          folder.series(
                  cell.series().stream()
                      .filter(series -> series.estimator().equals(name))
                      .findFirst()
                      .orElseThrow()
                      .key())
              .risks(batch.to())[batch.from()];
      table.add(
          name,
          outcome.status().toString(),
          Csv.number(outcome.risk()),
          Csv.number(stored),
          Double.compare(stored, outcome.risk()) == 0
              ? "yes"
              : Math.abs(stored - outcome.risk()) <= ROUNDING * Math.abs(stored) ? "nearly" : "NO",
          Arrays.stream(attempts.get(k).coefficients())
              .mapToObj(value -> Text.rounded(value, 6))
              .collect(Collectors.joining(" ")),
          outcome.message());
    }
    return Text.printable(cell.title())
        + ", replication "
        + batch.to()
        + "\n"
        + table.plain()
        + warnings(outcomes)
        + traces(thrown);
  }

  private String warnings(List<Outcome> outcomes) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < outcomes.size(); k++) {
      for (String warning : outcomes.get(k).warnings()) {
        text.append(Text.printable("Warning from " + written.get(k) + ": " + warning)).append('\n');
      }
    }
    return text.toString();
  }

  /** So that a plugin's author sees where it failed. */
  private static String traces(Map<String, Throwable> thrown) {
    StringBuilder text = new StringBuilder();
    thrown.forEach(
        (estimator, error) -> {
          text.append("\n").append(Text.printable(estimator)).append(" threw:\n");
          Throwables.getCausalChain(error).stream()
              .filter(ForeignTrace.class::isInstance)
              .findFirst()
              .map(script -> script.getMessage() + "\n" + error.getMessage())
              .orElseGet(() -> Throwables.getStackTraceAsString(error))
              .lines()
              .forEach(line -> text.append(Text.printable(line)).append('\n'));
        });
    return text.toString();
  }

  /** Every feature is a column, an intercept too, so {@code fit --no-intercept} repeats the fit. */
  public void writeSample(Path file) {
    DataSet sample = scenario.sample(batch.from());
    double[][] columns = Vectors.append(sample.columns(), sample.response());
    OutputFile.fresh(file, "the sample")
        .write(
            Csv.table(
                Stream.concat(
                        IntStream.rangeClosed(1, sample.dimension()).mapToObj(j -> "x" + j),
                        Stream.of("y"))
                    .toList(),
                rows ->
                    IntStream.range(0, sample.rows())
                        .forEach(
                            i ->
                                rows.accept(
                                    Arrays.stream(columns)
                                        .map(column -> Text.exact(column[i]))
                                        .toList()))));
  }
}
