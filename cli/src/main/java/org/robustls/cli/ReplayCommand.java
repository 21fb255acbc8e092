package org.robustls.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.io.OutputFile;
import org.robustls.experiments.Replay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Redo one replication of a run, and compare it with what is stored.")
final class ReplayCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A folder written by 'run' or 'compare'.")
  String folder = "";

  @Option(
      names = {"--cell", "--scenario"},
      paramLabel = "CELL",
      description = "The cell's number, from 1, or its label. Leave it out to see them all.")
  String cell = "";

  @Option(
      names = "--replication",
      paramLabel = "N",
      description = "The replication, as in replications.csv (default: 1).")
  int replication = 1;

  @Option(
      names = "--estimator",
      paramLabel = "SPEC",
      description = "Only this estimator, as the suite writes it. May repeat.")
  List<String> estimators = new ArrayList<>();

  @Option(names = "--sample", paramLabel = "CSV", description = "Write the sample to a new file.")
  @Nullable Path sample;

  @Override
  public Integer call() {
    if (sample != null) {
      OutputFile.fresh(sample, "the sample").check();
    }
    Replay replay = Replay.of(plugins(), Path.of(folder), cell, replication, estimators);
    out().print(replay.text());
    if (sample != null) {
      replay.writeSample(sample);
    }
    return 0;
  }
}
