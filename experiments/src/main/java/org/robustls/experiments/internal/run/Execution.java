package org.robustls.experiments.internal.run;

import com.google.common.base.Suppliers;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.NdArrays;
import org.robustls.core.support.io.OutputFolder;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.internal.store.CsvFiles;
import org.robustls.experiments.internal.store.ReportFiles;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.store.Summaries;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.experiments.internal.suite.SuiteFiles;
import org.robustls.findings.FigureRequest;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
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
    for (FigureRequest figure : suite.figures()) {
      try {
        Planner.check(figure, cells, suite.cells());
      } catch (InvalidInputException e) {
        throw e.at(
            "the figure of " + Text.shorten(figure.y()) + " against " + Text.shorten(figure.x()));
      }
    }
    resolver.warnings().forEach(warning -> LOG.warn("{}", warning));
    Manifest started = Provenance.manifest(suite, cells, resolver, folder.path());
    List<Path> inputs = new ArrayList<>(resolver.files().values());
    inputs.addAll(plugins.jars());
    MemoryWatch memory = new MemoryWatch(resolver.outside());
    return folder.locked(
        () -> {
          OutputFolder files = folder.begin(started, inputs, options.overwrite);
          try {
            int[] counts = compute(suite, cells, resolver, memory, folder, options);
            return finish(suite, started, counts, planner, resolver, folder, files);
          } catch (RuntimeException | Error e) {
            memory.explain(e);
            throw e;
          }
        });
  }

  /** The executor is opened when a round first needs it, and serves all that follow. */
  private int[] compute(
      SuiteDefinition suite,
      List<Manifest.Cell> cells,
      Resolver resolver,
      MemoryWatch memory,
      ResultFolder folder,
      Options options) {
    List<BatchExecutor> opened = new ArrayList<>();
    Supplier<BatchExecutor> executor =
        Suppliers.memoize(
            () -> {
              opened.add(executors.open(resolver, memory));
              return opened.get(0);
            });
    try {
      return SequentialStopping.run(
          suite,
          cells,
          folder,
          (round, open) ->
              compute(
                  new MissingFits(round, open, resolver, folder, options.retryFailed()),
                  executor,
                  memory));
    } finally {
      opened.forEach(BatchExecutor::close);
    }
  }

  private void compute(MissingFits missing, Supplier<BatchExecutor> source, MemoryWatch memory) {
    long total = missing.fitsToCompute();
    LOG.info(
        "{} to compute, {} already stored",
        Text.count(total, "fit"),
        Text.format("%,d", missing.fitsInAll() - total));
    if (total == 0) {
      return;
    }
    if (memory.isArmed()) {
      // Nothing can be stored without ND4J, which a full memory would keep from loading.
      NdArrays.start();
    }
    AtomicLong done = new AtomicLong();
    IntConsumer onWritten = written -> progress.update("fitting", done.addAndGet(written), total);
    BatchExecutor executor = source.get();
    onWritten.accept(0);
    missing.retries().forEach(retry -> retry.run(executor, onWritten));
    new Scheduler(executor, onWritten).run(missing.cells());
  }

  private static Findings finish(
      SuiteDefinition suite,
      Manifest started,
      int[] counts,
      Planner planner,
      Resolver resolver,
      ResultFolder folder,
      OutputFolder files) {
    List<Manifest.Cell> cells = new ArrayList<>();
    for (int k = 0; k < counts.length; k++) {
      CellDefinition definition = suite.cells().get(k);
      Manifest.Cell cell = started.cells().get(k);
      int count = counts[k];
      List<Manifest.BoundRow> bounds =
          planner.bounds(definition).stream()
              .map(check -> check.against(cell, series -> folder.series(series.key()).risks(count)))
              .toList();
      cells.add(
          cell.finishedWith(count, bounds, Measures.of(definition, cell, count, resolver, folder)));
    }
    Manifest finished = started.finishedWith(cells);
    Findings findings = Summaries.of(folder, finished);
    // While the tables are being replaced, the folder is that of an unfinished run.
    folder.write(started);
    new CsvFiles(findings, folder, files).write(suite.cells());
    ReportFiles.write(findings, Illustrations.store(files, finished), files);
    folder.write(finished);
    return findings;
  }
}
