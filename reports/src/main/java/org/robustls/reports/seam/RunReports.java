package org.robustls.reports.seam;

import java.nio.file.Path;
import java.util.List;
import org.robustls.core.support.io.OutputFolder;
import org.robustls.findings.seam.Findings;
import org.robustls.findings.seam.Illustration;
import org.robustls.reports.internal.RunReport;
import org.robustls.reports.internal.TerminalReport;

/** A finished run, set out for its reader. */
public final class RunReports {
  private RunReports() {}

  /** The tables and the verdict as plain text. */
  public static String text(Findings findings) {
    return TerminalReport.of(findings);
  }

  /** Writes the page, the plots and the tables into a folder, and returns the page's path. */
  public static Path write(Findings findings, List<Illustration> figures, OutputFolder folder) {
    return RunReport.write(findings, figures, folder);
  }
}
