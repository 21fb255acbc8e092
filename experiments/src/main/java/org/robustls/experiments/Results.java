package org.robustls.experiments;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.robustls.core.InvalidInputException;
import org.robustls.core.WarningCount;
import org.robustls.core.support.io.OutputFolder;
import org.robustls.experiments.internal.run.Illustrations;
import org.robustls.experiments.internal.store.ReportFiles;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.store.Summaries;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Row;
import org.robustls.metrics.spi.Estimate;
import org.robustls.reports.RunReports;

/** A finished run. */
public final class Results {
  private final ResultFolder folder;
  private final Findings findings;

  Results(ResultFolder folder, Findings findings) {
    this.folder = folder;
    this.findings = findings;
  }

  /**
   * Reads a result folder. It needs neither the plugins nor the data of the run.
   *
   * @throws InvalidInputException if the folder is damaged, unfinished or from a later release
   */
  public static Results open(Path folder) {
    ResultFolder store = new ResultFolder(folder);
    return new Results(store, Summaries.of(store, store.finishedManifest()));
  }

  /** One entry for each cell and estimator, in the order of {@code summary.csv}. */
  public List<Summary> summaries() {
    return findings.rows().map(Line::of).toList();
  }

  /** The tables and the verdict as plain text. */
  public String text() {
    return RunReports.text(findings);
  }

  /**
   * Writes {@code report.html}, the plots and the tables again, and returns the report's path.
   *
   * @throws InvalidInputException if the folder is in use or cannot be written to, or its page is
   *     not as robustls wrote it
   */
  public Path writeReport() {
    return folder.locked(
        () -> {
          OutputFolder files = folder.files(List.of());
          files.file(ReportFiles.PAGE).check();
          return ReportFiles.write(findings, Illustrations.read(files, findings.manifest()), files);
        });
  }

  private record Line(
      String scenario,
      String design,
      String noise,
      int n,
      String estimator,
      int failures,
      double mean,
      double ci95,
      double median,
      double q90,
      double q99,
      double pairedDifference,
      double pairedCi95,
      String contamination,
      String label,
      int warnings,
      List<String> warningTexts,
      Map<String, Estimate> metrics)
      implements Summary {
    static Summary of(Row row) {
      return new Line(
          row.cell().scenario(),
          row.cell().design(),
          row.cell().noise(),
          row.n(),
          row.estimator(),
          row.failures(),
          row.mean(),
          row.ci95(),
          row.median(),
          row.q90(),
          row.q99(),
          row.pairedDifference(),
          row.pairedCi95(),
          row.cell().contamination(),
          row.name(),
          row.tally().warned(),
          row.tally().warnings().stream().map(WarningCount::text).toList(),
          metricsOf(row));
    }

    private static Map<String, Estimate> metricsOf(Row row) {
      Map<String, Estimate> metrics = new LinkedHashMap<>();
      for (Manifest.MetricRow metric : row.cell().metrics()) {
        if (metric.estimator().equals(row.estimator())) {
          metrics.put(
              metric.metric(),
              new Estimate(
                  "",
                  Objects.requireNonNullElse(metric.value(), Double.NaN),
                  Objects.requireNonNullElse(metric.mcError(), Double.NaN)));
        }
      }
      return Collections.unmodifiableMap(metrics);
    }
  }
}
