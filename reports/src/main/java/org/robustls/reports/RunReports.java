package org.robustls.reports;

import java.util.List;
import java.util.function.BiConsumer;
import org.robustls.findings.Findings;
import org.robustls.findings.Illustration;
import org.robustls.reports.internal.RunReport;
import org.robustls.reports.internal.TerminalReport;

/** A finished run, set out for its reader. */
public final class RunReports {
  private RunReports() {}

  /** The tables and the verdict as plain text. */
  public static String text(Findings findings) {
    return TerminalReport.of(findings);
  }

  /**
   * Hands over the page {@code report.html}, and then each file of {@code plots/} and {@code
   * tables/}, by name.
   */
  public static void write(
      Findings findings, List<Illustration> figures, BiConsumer<String, byte[]> files) {
    RunReport.write(findings, figures, files);
  }
}
