package org.robustls.cli;

import java.util.Iterator;
import org.robustls.experiments.Suite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Run a suite of simulations, and write its tables and report.")
final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "SUITE",
      completionCandidates = Bundled.class,
      description = "A YAML file, or a bundled suite: ${COMPLETION-CANDIDATES}.")
  String suite = "";

  @Mixin RunOptions options = new RunOptions();

  @Override
  public Integer call() {
    TunedKernels.enable();
    return options.run(this, Suite.load(suite));
  }

  static final class Bundled implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Suite.bundled().iterator();
    }
  }
}
