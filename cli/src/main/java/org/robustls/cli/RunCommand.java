package org.robustls.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.Suite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Run a suite of simulations, and write its tables and report.")
final class RunCommand extends Subcommand {
  private static final int USUAL_SHARDS = 10;
  private static final int MOST_SHARDS = 10_000;

  @Parameters(
      paramLabel = "SUITE",
      completionCandidates = Bundled.class,
      description = "A YAML file, or a bundled suite: ${COMPLETION-CANDIDATES}.")
  String suite = "";

  @Mixin RunOptions options = new RunOptions();

  @Option(
      names = "--quick",
      description = "Run the suite's quick setting, or else at most ten replications.")
  boolean quick;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Compute only part I of N, for 'merge' (default folder: results/NAME-shard-I-of-N).")
  @Nullable String shard;

  @Option(
      names = "--slurm",
      description = "Submit the run to Slurm, as an array job of shards and their merge.")
  boolean slurm;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "With --slurm, the tasks of the array (default: 10).")
  @Nullable Integer shards;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description =
          "With --slurm, an option for both jobs, as in --sbatch=--time=2:00:00; may repeat.")
  List<String> sbatch = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    TunedKernels.enable();
    if (slurm ? shard != null || options.spark != null : shards != null || !sbatch.isEmpty()) {
      throw new InvalidInputException(
          "--shards and --sbatch go with --slurm, which cannot go with --shard or --spark");
    }
    Suite loaded = quick ? Suite.loadQuick(suite) : Suite.load(suite);
    return slurm
        ? submit(loaded)
        : shard != null ? runShard(loaded, shard) : options.run(this, loaded);
  }

  private int runShard(Suite loaded, String part) {
    Matcher numbers = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(part);
    if (!numbers.matches()) {
      throw new InvalidInputException(
          "--shard must be I/N, such as 2/3, not '" + Text.shorten(part) + "'");
    }
    Path folder =
        options.out != null
            ? options.out
            : Path.of(options.folder(loaded) + "-shard-" + part.replace("/", "-of-"));
    try (ProgressDisplay progress = new ProgressDisplay()) {
      options
          .runner(this, progress)
          .runShard(
              options.applyTo(loaded),
              Integer.parseInt(numbers.group(1)),
              Integer.parseInt(numbers.group(2)),
              folder);
    }
    say("Shard " + part + " is in " + folder + "; give all the shards to 'robustls merge'");
    return 0;
  }

  private int submit(Suite loaded) throws IOException {
    int count = Objects.requireNonNullElse(shards, USUAL_SHARDS);
    if (count < 1 || count > MOST_SHARDS) {
      throw new InvalidInputException("--shards must be from 1 to " + MOST_SHARDS);
    }
    options.runner(this, Progress.NONE).checkForShards(options.applyTo(loaded));
    String launcher = System.getProperty("robustls.command", "robustls");
    List<String> program =
        Stream.concat(
                Stream.of(
                    launcher.contains("/")
                        ? Path.of(launcher).toAbsolutePath().toString()
                        : launcher),
                plugins().jars().stream().map(jar -> "--plugins=" + jar.toAbsolutePath()))
            .toList();
    List<String> ofRun = new ArrayList<>(options.flags());
    ofRun.add(
        Files.isRegularFile(Path.of(suite)) ? Path.of(suite).toAbsolutePath().toString() : suite);
    if (quick) {
      ofRun.add("--quick");
    }
    Path folder = options.folder(loaded);
    List<String> jobs =
        new Slurm(program, sbatch, folder)
            .submit(count, ofRun, options.overwrite ? List.of("--overwrite") : List.of());
    out()
        .println(
            "Submitted "
                + Text.count(count, "shard")
                + " as job "
                + jobs.get(0)
                + ", and their merge as job "
                + jobs.get(1)
                + ".");
    say(
        "The results will be in "
            + folder
            + ", and the logs in "
            + folder.resolve("shards")
            + ". The same command resumes what is unfinished.");
    return 0;
  }

  static final class Bundled implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Suite.bundled().iterator();
    }
  }
}
