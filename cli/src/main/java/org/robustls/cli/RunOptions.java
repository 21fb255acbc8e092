package org.robustls.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.robustls.core.Progress;
import org.robustls.experiments.Results;
import org.robustls.experiments.Runner;
import org.robustls.experiments.Suite;
import picocli.CommandLine.Option;

/** How a suite is run, and where its results go. */
final class RunOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: results/NAME). Fits already in it are reused.")
  @Nullable Path out;

  @Option(names = "--seed", paramLabel = "N", description = "Use another seed.")
  @Nullable Long seed;

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "Use another number of samples in each cell.")
  @Nullable Integer replications;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads (default: all cores). Results do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "The limit on one fit (default: the suite's, or 600).")
  @Nullable Double timeLimit;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run on Apache Spark, for example 'local[2]' or spark://host:7077.")
  @Nullable String spark;

  @Option(
      names = "--overwrite",
      description = "Replace the tables of another suite or seed in the folder.")
  boolean overwrite;

  @Option(
      names = "--retry-failed",
      description = "Redo the stored fits that failed or ran out of time.")
  boolean retryFailed;

  Path folder(Suite suite) {
    String name = suite.name().replaceAll("[^\\p{L}\\p{N}_-]+", "-");
    return out != null
        ? out
        : Path.of(
            "results",
            (name.isEmpty() ? "suite" : name.substring(0, Math.min(80, name.length())))
                + (seed == null || seed == suite.seed() ? "" : "-seed" + seed));
  }

  Suite applyTo(Suite written) {
    Suite suite = seed == null ? written : written.withSeed(seed);
    suite = replications == null ? suite : suite.withReplications(replications);
    return timeLimit == null ? suite : suite.withTimeLimit(timeLimit);
  }

  /** The flags that a job on another machine needs too. */
  List<String> flags() {
    List<String> flags = new ArrayList<>();
    Optional.ofNullable(seed).ifPresent(value -> flags.add("--seed=" + value));
    Optional.ofNullable(replications).ifPresent(value -> flags.add("--replications=" + value));
    Optional.ofNullable(timeLimit).ifPresent(value -> flags.add("--time-limit=" + value));
    if (retryFailed) {
      flags.add("--retry-failed");
    }
    if (overwrite) {
      flags.add("--overwrite");
    }
    return flags;
  }

  Runner runner(Subcommand command, Progress progress) {
    String master = spark != null ? spark : System.getProperty("spark.master") != null ? "" : null;
    Runner runner =
        Runner.create(command.plugins())
            .withThreads(threads)
            .withOverwrite(overwrite)
            .withRetryFailed(retryFailed)
            .withProgress(progress);
    return master == null ? runner : runner.withSpark(master);
  }

  int run(Subcommand command, Suite written) {
    Suite suite = applyTo(written);
    Results results;
    try (ProgressDisplay progress = new ProgressDisplay()) {
      results = runner(command, progress).run(suite, folder(written));
    }
    present(command, results, folder(written));
    return 0;
  }

  static void present(Subcommand command, Results results, Path folder) {
    command.out().print(results.text());
    command.out().flush();
    command.main().resultFolders.accept(folder);
    command.say("Results are in " + folder + "; open " + folder.resolve("report.html"));
  }
}
