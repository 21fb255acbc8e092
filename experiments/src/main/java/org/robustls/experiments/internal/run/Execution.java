package org.robustls.experiments.internal.run;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.robustls.core.Progress;
import org.robustls.core.internal.linear.NdArrays;
import org.robustls.core.internal.text.Text;
import org.robustls.core.plugin.Plugins;
import org.robustls.experiments.internal.store.CsvFiles;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.store.Summaries;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.experiments.internal.suite.SuiteFiles;
import org.robustls.findings.seam.Findings;
import org.robustls.findings.seam.Manifest;
import org.robustls.reports.seam.RunReports;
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

  /** What may be done to a folder's earlier results. */
  public record Options(boolean overwrite, boolean retryFailed) {}

  public Findings run(SuiteDefinition written, ResultFolder folder, Options options) {
    Resolver resolver = new Resolver(plugins, SuiteFiles.locator(written.base()));
    SuiteDefinition suite =
        written.withCells(
            written.cells().stream().map(cell -> Planner.sized(cell, resolver)).toList());
    Planner planner = new Planner(suite, resolver);
    List<Manifest.Cell> cells = new ArrayList<>();
    for (CellDefinition cell : suite.cells()) {
      cells.add(planner.plan(cell));
      progress.update("checking", cells.size(), suite.cells().size());
    }
    resolver.warnings().forEach(warning -> LOG.warn("{}", warning));
    Manifest started = suite.started(Provenance.environment(plugins), cells);
    MemoryWatch memory = new MemoryWatch(resolver.outside());
    return folder.locked(
        () -> {
          folder.begin(started, options.overwrite);
          try {
            compute(
                new Backlog(suite, cells, resolver, folder, options.retryFailed), resolver, memory);
            return finish(suite, started, planner, folder);
          } catch (RuntimeException | Error e) {
            memory.explain(e);
            throw e;
          }
        });
  }

  private void compute(Backlog backlog, Resolver resolver, MemoryWatch memory) {
    long total = backlog.fitsToCompute();
    LOG.info(
        "{} to compute, {} already stored",
        Text.count(total, "fit"),
        Text.format("%,d", backlog.fitsInAll() - total));
    if (total == 0) {
      return;
    }
    if (memory.isArmed()) {
      // Nothing can be stored without ND4J, which a full memory would keep from loading.
      NdArrays.start();
    }
    AtomicLong done = new AtomicLong();
    IntConsumer onWritten = written -> progress.update("fitting", done.addAndGet(written), total);
    try (BatchExecutor executor = executors.open(resolver, memory)) {
      onWritten.accept(0);
      backlog.retries().forEach(retry -> retry.run(executor, onWritten));
      new Scheduler(executor, onWritten).run(backlog.cells());
    }
  }

  private static Findings finish(
      SuiteDefinition suite, Manifest started, Planner planner, ResultFolder folder) {
    Function<Manifest.Series, double[]> risks =
        series -> folder.series(series.key()).risks(suite.replications());
    List<Manifest.Cell> cells = new ArrayList<>();
    for (int k = 0; k < suite.cells().size(); k++) {
      Manifest.Cell cell = started.cells().get(k);
      cells.add(
          cell.withBounds(
              planner.bounds(suite.cells().get(k)).stream()
                  .map(check -> check.against(cell, risks))
                  .toList()));
    }
    Manifest finished = started.finishedWith(cells);
    Findings findings = Summaries.of(folder, finished);
    // While the tables are being replaced, the folder is that of an unfinished run.
    folder.write(started);
    CsvFiles.write(findings, folder);
    RunReports.write(findings, Illustrations.store(folder, finished), folder.path());
    folder.write(finished);
    return findings;
  }
}
