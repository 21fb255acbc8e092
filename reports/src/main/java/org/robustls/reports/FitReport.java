package org.robustls.reports;

import java.nio.file.Path;
import org.robustls.core.InvalidInputException;
import org.robustls.models.FittedModel;
import org.robustls.reports.internal.FitPage;

/** The page that {@code fit --report} writes. */
public final class FitReport {
  private FitReport() {}

  /**
   * Writes one offline HTML file with the fit's table and its diagnostic plots, atomically. An
   * earlier report is replaced; any other file is not.
   *
   * @throws InvalidInputException if the file exists and is not a report
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static void write(FittedModel fitted, Path file) {
    new FitPage(fitted).write(file);
  }
}
