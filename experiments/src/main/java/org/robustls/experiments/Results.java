package org.robustls.experiments;

import java.nio.file.Path;
import java.util.List;
import org.robustls.experiments.internal.report.RunReport;
import org.robustls.experiments.internal.report.TerminalReport;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.summary.Findings;

/** A finished run. */
public final class Results {
  private final Findings findings;

  Results(Findings findings) {
    this.findings = findings;
  }

  /** Reads a result folder. It needs neither the plugins nor the data of the run. */
  public static Results open(Path folder) {
    ResultFolder results = new ResultFolder(folder);
    return new Results(Findings.of(results, results.finishedManifest()));
  }

  /** One entry for each cell and estimator, in the order of {@code summary.csv}. */
  public List<Summary> summaries() {
    return findings.rows().<Summary>map(row -> row).toList();
  }

  /** The tables and the verdict as plain text. */
  public String text() {
    return TerminalReport.of(findings);
  }

  /** Writes {@code report.html}, the plots and the tables again, and returns the report's path. */
  public Path writeReport() {
    return findings.folder().locked(() -> RunReport.write(findings));
  }
}
