package org.robustls.experiments.internal.run;

import com.google.common.base.Suppliers;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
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

  /** A suite that has been checked, with all that a run of it needs. */
  private record Plan(
      SuiteDefinition suite, Resolver resolver, Planner planner, List<Manifest.Cell> cells) {}

  /**
   * Plans the suite, and runs nothing.
   *
   * @throws InvalidInputException if the suite is faulty, or cannot be cut into shards
   */
  public void checkForShards(SuiteDefinition written) {
    plan(requireFixedSize(written));
  }

  private static SuiteDefinition requireFixedSize(SuiteDefinition suite) {
    if (suite.precision() > 0) {
      throw new InvalidInputException(
          "a suite with a precision cannot be cut into shards, since none of them could tell when"
              + " to stop; give replications");
    }
    return suite;
  }

  private Plan plan(SuiteDefinition written) {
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
    new RequestCheck(suite, cells).run();
    resolver.warnings().forEach(warning -> LOG.warn("{}", warning));
    return new Plan(suite, resolver, planner, cells);
  }

  public Findings run(SuiteDefinition written, ResultFolder folder, Options options) {
    return run(written, folder, options, Optional.empty());
  }

  /** A whole run, whose fits come from its shards. */
  public Findings merge(ShardSet shards, ResultFolder folder, Options options) {
    return run(shards.suite(), folder, options, Optional.of(shards));
  }

  private Findings run(
      SuiteDefinition written, ResultFolder folder, Options options, Optional<ShardSet> shards) {
    Plan plan = plan(written);
    Manifest started = Provenance.manifest(plan.suite, plan.cells, plan.resolver, folder.path());
    shards.ifPresent(set -> set.require(started));
    return inFolder(
        plan,
        started,
        folder,
        options,
        (files, memory) -> {
          shards.ifPresent(set -> set.copyTo(folder));
          return finish(
              plan.suite,
              started,
              compute(plan, Shard.WHOLE, memory, folder, options),
              plan.planner,
              plan.resolver,
              folder,
              files);
        });
  }

  /** Computes and stores a shard's fits, and writes no table. */
  public void run(SuiteDefinition written, Shard shard, ResultFolder folder, Options options) {
    Plan plan = plan(requireFixedSize(written));
    Manifest whole = Provenance.manifest(plan.suite, plan.cells, plan.resolver, folder.path());
    Manifest started = whole.with(whole.suite(), shard.toString());
    inFolder(
        plan,
        started,
        folder,
        options,
        (files, memory) -> {
          folder.write(started);
          int[] counts = compute(plan, shard, memory, folder, options);
          folder.write(started.finishedWith(plan.cells));
          return counts;
        });
  }

  private <T> T inFolder(
      Plan plan,
      Manifest started,
      ResultFolder folder,
      Options options,
      BiFunction<OutputFolder, MemoryWatch, T> work) {
    List<Path> inputs = new ArrayList<>(plan.resolver.files().values());
    inputs.addAll(plugins.jars());
    MemoryWatch memory = new MemoryWatch(plan.resolver.outside());
    return folder.locked(
        () -> {
          OutputFolder files = folder.begin(started, inputs, options.overwrite);
          try {
            return work.apply(files, memory);
          } catch (RuntimeException | Error e) {
            memory.explain(e);
            throw e;
          }
        });
  }

  /** The executor is opened when a round first needs it, and serves all that follow. */
  private int[] compute(
      Plan plan, Shard shard, MemoryWatch memory, ResultFolder folder, Options options) {
    Resolver resolver = plan.resolver;
    List<BatchExecutor> opened = new ArrayList<>();
    Supplier<BatchExecutor> executor =
        Suppliers.memoize(
            () -> {
              opened.add(executors.open(resolver, memory));
              return opened.get(0);
            });
    try {
      return SequentialStopping.run(
          plan.suite,
          plan.cells,
          folder,
          (round, open) ->
              compute(
                  new MissingFits(round, shard, open, resolver, folder, options.retryFailed()),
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
    List<CsvFiles.Replicated> values = new ArrayList<>();
    Map<String, String> failures = new LinkedHashMap<>();
    for (int k = 0; k < counts.length; k++) {
      CellDefinition definition = suite.cells().get(k);
      Manifest.Cell cell = started.cells().get(k);
      int count = counts[k];
      List<Manifest.BoundRow> bounds =
          planner.bounds(definition).stream()
              .map(check -> check.against(cell, series -> folder.series(series.key()).risks(count)))
              .toList();
      Measures measures =
          new Measures(
              () -> new Scenario(definition, resolver, suite.seed()),
              definition,
              cell,
              count,
              folder);
      values.addAll(measures.values);
      measures.failures.forEach(failures::putIfAbsent);
      cells.add(cell.finishedWith(count, bounds, measures.rows));
    }
    Manifest finished = started.finishedWith(cells, List.copyOf(failures.values()));
    failures.values().forEach(failure -> LOG.warn("{}", failure));
    Findings findings = Summaries.of(folder, finished);
    // While the tables are being replaced, the folder is that of an unfinished run.
    folder.write(started);
    new CsvFiles(findings, folder, files).write(suite.cells(), values);
    ReportFiles.write(findings, Illustrations.store(files, finished), files);
    folder.write(finished);
    return findings;
  }
}
