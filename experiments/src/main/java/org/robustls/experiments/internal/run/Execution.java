package org.robustls.experiments.internal.run;

import com.google.common.base.Suppliers;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.robustls.core.Progress;
import org.robustls.core.internal.Text;
import org.robustls.core.plugin.Plugins;
import org.robustls.experiments.internal.report.RunReport;
import org.robustls.experiments.internal.store.Manifest;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.store.SeriesFile;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.experiments.internal.suite.SuiteFiles;
import org.robustls.experiments.internal.summary.CsvFiles;
import org.robustls.experiments.internal.summary.Findings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run: check the suite, compute what the folder lacks, then write the tables and the report.
 */
public final class Execution {
  private static final Logger LOG = LoggerFactory.getLogger(Execution.class);

  private final Plugins plugins;
  private final BatchExecutor.Factory executors;
  private final Progress progress;

  @Inject
  Execution(Plugins plugins, BatchExecutor.Factory executors, Progress progress) {
    this.plugins = plugins;
    this.executors = executors;
    this.progress = progress;
  }

  public Findings run(SuiteDefinition suite, ResultFolder folder, boolean overwrite) {
    Resolver resolver = new Resolver(plugins, SuiteFiles.locator(suite.base()));
    List<Manifest.Cell> cells =
        suite.cells().stream().map(new Planner(suite, resolver)::plan).toList();
    Manifest started = Manifest.of(suite, Provenance.environment(plugins), cells);
    return folder.locked(
        () -> {
          folder.begin(started, overwrite);
          compute(suite, cells, resolver, folder);
          Manifest finished =
              started.finishedWith(
                  IntStream.range(0, cells.size())
                      .mapToObj(
                          k ->
                              withBounds(
                                  suite, suite.cells().get(k), cells.get(k), resolver, folder))
                      .toList());
          Findings findings = Findings.of(folder, finished);
          CsvFiles.write(findings);
          RunReport.write(findings);
          folder.write(finished);
          return findings;
        });
  }

  private void compute(
      SuiteDefinition suite, List<Manifest.Cell> cells, Resolver resolver, ResultFolder folder) {
    Map<String, SeriesFile.Prefix> stored = new HashMap<>();
    cells.forEach(
        cell ->
            cell.series()
                .forEach(
                    series ->
                        stored.computeIfAbsent(
                            series.key(),
                            key ->
                                folder
                                    .series(key)
                                    .resume(suite.timeLimit(), suite.replications()))));
    long missing =
        stored.values().stream()
            .mapToLong(prefix -> Math.max(0, suite.replications() - prefix.count()))
            .sum();
    LOG.info(
        "{} to compute, {} already stored",
        Text.count(missing, "fit"),
        Text.format("%,d", (long) stored.size() * suite.replications() - missing));
    if (missing == 0) {
      return;
    }
    Iterator<CellProgress> work =
        IntStream.range(0, cells.size())
            .mapToObj(
                k -> {
                  CellDefinition definition = suite.cells().get(k);
                  CellProgress cell =
                      new CellProgress(
                          definition,
                          cells.get(k).d(),
                          suite,
                          Suppliers.memoize(
                              () ->
                                  new Scorer(
                                      new Scenario(definition, resolver, suite.seed()).risk())));
                  // Two spellings of one estimator, or two equal cells, share a series: the first
                  // one computes it.
                  cells
                      .get(k)
                      .series()
                      .forEach(
                          series ->
                              Optional.ofNullable(stored.remove(series.key()))
                                  .ifPresent(
                                      prefix ->
                                          cell.add(
                                              series.estimator(),
                                              folder.series(series.key()),
                                              prefix)));
                  return cell;
                })
            .filter(cell -> !cell.isFinished())
            .iterator();
    AtomicLong done = new AtomicLong();
    try (BatchExecutor executor = executors.open(resolver)) {
      progress.update("fitting", 0, missing);
      new Scheduler(
              executor, written -> progress.update("fitting", done.addAndGet(written), missing))
          .run(work);
    }
  }

  private static Manifest.Cell withBounds(
      SuiteDefinition suite,
      CellDefinition definition,
      Manifest.Cell cell,
      Resolver resolver,
      ResultFolder folder) {
    return definition.bounds().isEmpty()
        ? cell
        : cell.withBounds(
            BoundCheck.of(definition, new Scenario(definition, resolver, suite.seed()), resolver)
                .stream()
                .map(
                    check ->
                        check.against(
                            cell,
                            series -> folder.series(series.key()).risks(suite.replications())))
                .toList());
  }
}
