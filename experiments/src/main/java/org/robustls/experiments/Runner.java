package org.robustls.experiments;

import com.google.inject.Guice;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.plugin.Plugins;
import org.robustls.experiments.internal.run.BatchExecutor;
import org.robustls.experiments.internal.run.ClusterExecutor;
import org.robustls.experiments.internal.run.Execution;
import org.robustls.experiments.internal.run.LocalExecutor;
import org.robustls.experiments.internal.run.Shard;
import org.robustls.experiments.internal.run.ShardSet;
import org.robustls.experiments.internal.store.ResultFolder;

/**
 * Runs suites into result folders. What a folder already holds is not computed again. Immutable.
 */
public final class Runner {
  private final Plugins plugins;
  private final int threads;
  private final @Nullable String master;
  private final Progress progress;
  private final Execution.Options options;

  private Runner(
      Plugins plugins,
      int threads,
      @Nullable String master,
      Progress progress,
      Execution.Options options) {
    this.plugins = plugins;
    this.threads = threads;
    this.master = master;
    this.progress = progress;
    this.options = options;
  }

  /** On all cores, with the plugins on the class path. */
  public static Runner create() {
    return create(Plugins.load());
  }

  /** On all cores. */
  public static Runner create(Plugins plugins) {
    return new Runner(
        plugins,
        Runtime.getRuntime().availableProcessors(),
        null,
        Progress.NONE,
        new Execution.Options(false, false));
  }

  /**
   * On so many threads. The results do not depend on it.
   *
   * @throws InvalidInputException unless the count is from 1 to 4096
   */
  public Runner withThreads(int count) {
    if (count < 1 || count > 4096) {
      throw new InvalidInputException("the number of threads must be from 1 to 4096, not " + count);
    }
    return new Runner(plugins, count, master, progress, options);
  }

  /**
   * On a Spark master, or spark-submit's if empty; needs {@code robustls-spark} on the class path.
   */
  public Runner withSpark(String url) {
    return new Runner(plugins, threads, url, progress, options);
  }

  /** With a listener for the fits done. */
  public Runner withProgress(Progress listener) {
    return new Runner(plugins, threads, master, listener, options);
  }

  /** Allowed to replace the tables and the report of another suite or seed in the folder. */
  public Runner withOverwrite(boolean allowed) {
    return new Runner(
        plugins, threads, master, progress, new Execution.Options(allowed, options.retryFailed()));
  }

  /** Set to redo the stored fits that failed or ran out of time, and no others. */
  public Runner withRetryFailed(boolean retry) {
    return new Runner(
        plugins, threads, master, progress, new Execution.Options(options.overwrite(), retry));
  }

  /**
   * Checks the whole suite, computes what is missing, and writes the tables and the report.
   *
   * @throws InvalidInputException if the suite is faulty, or the folder is in use or holds other
   *     results
   */
  public Results run(Suite suite, Path folder) {
    ResultFolder store = new ResultFolder(folder);
    return new Results(store, execution().run(suite.definition(), store, options));
  }

  /**
   * Computes one of so many parts of a suite, counted from 1, into a folder of its own.
   *
   * @throws InvalidInputException as {@link #run} does, or if the suite asks for a precision
   */
  public void runShard(Suite suite, int index, int count, Path folder) {
    execution().run(suite.definition(), Shard.of(index, count), new ResultFolder(folder), options);
  }

  /**
   * Checks all that {@link #runShard} would check before it starts.
   *
   * @throws InvalidInputException if the suite is faulty, or asks for a precision
   */
  public void checkForShards(Suite suite) {
    execution().checkForShards(suite.definition());
  }

  /**
   * Makes the result folder of a whole run from those of all its shards, in any order.
   *
   * @throws InvalidInputException if a shard is missing, unfinished or of another run
   */
  public Results merge(List<Path> shards, Path folder) {
    ResultFolder store = new ResultFolder(folder);
    return new Results(store, execution().merge(new ShardSet(shards), store, options));
  }

  private Execution execution() {
    String url = master;
    BatchExecutor.Factory executors =
        url == null
            ? (resolver, memory) -> new LocalExecutor(resolver, memory, threads)
            : (resolver, memory) -> ClusterExecutor.open(url, resolver);
    return Guice.createInjector(
            binder -> {
              binder.requireExplicitBindings();
              binder.bind(Plugins.class).toInstance(plugins);
              binder.bind(BatchExecutor.Factory.class).toInstance(executors);
              binder.bind(Progress.class).toInstance(progress);
              binder.bind(Execution.class);
            })
        .getInstance(Execution.class);
  }
}
