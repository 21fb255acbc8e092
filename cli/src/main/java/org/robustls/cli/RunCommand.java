package org.robustls.cli;

import org.robustls.experiments.Suite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Run a suite of simulations, and write its tables and report.")
final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "SUITE",
      description = "A YAML file, or a bundled suite: quickstart, paper, rivals, arena, theory.")
  String suite = "";

  @Mixin RunOptions options = new RunOptions();

  @Override
  public Integer call() {
    TunedKernels.enable();
    return options.run(this, Suite.load(suite));
  }
}
