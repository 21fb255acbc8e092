package org.robustls.cli;

import java.nio.file.Path;
import org.robustls.experiments.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Write the report, plots and tables of a result folder again.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A folder written by 'run' or 'compare'.")
  String folder = "";

  @Override
  public Integer call() {
    Results results = Results.open(Path.of(folder));
    say("The report is " + results.writeReport());
    out().print(results.text());
    return 0;
  }
}
