package org.robustls.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.robustls.experiments.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Join the shards of a run into the result folder that the whole run would have written.")
final class MergeCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The result folders of 'run --shard', in any order.")
  List<Path> shards = new ArrayList<>();

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "The result folder.")
  Path out = Path.of("");

  @Option(
      names = "--overwrite",
      description = "Replace the tables of another suite or seed in the folder.")
  boolean overwrite;

  @Override
  public Integer call() {
    TunedKernels.enable();
    RunOptions.present(
        this, Runner.create(plugins()).withOverwrite(overwrite).merge(shards, out), out);
    return 0;
  }
}
