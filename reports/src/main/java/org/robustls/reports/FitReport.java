package org.robustls.reports;

import java.nio.file.Path;
import org.robustls.models.FittedModel;
import org.robustls.reports.internal.FitPage;

/** The page that {@code fit --report} writes. */
public final class FitReport {
  private FitReport() {}

  /**
   * Writes one offline HTML file with the fit's table and its diagnostic plots, atomically. A file
   * of that name is replaced.
   *
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static void write(FittedModel fitted, Path file) {
    new FitPage(fitted).write(file);
  }
}
