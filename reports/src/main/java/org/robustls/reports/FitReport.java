package org.robustls.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.FileEnds;
import org.robustls.core.support.io.OutputFile;
import org.robustls.models.FittedModel;
import org.robustls.reports.internal.FitPage;

/** The page that {@code fit --report} writes. */
public final class FitReport {

  private static final String OPENING =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="generator" content="robustls">
      """;
  private static final String ENDING = "</script>\n</body>\n</html>\n";

  private FitReport() {}

  /**
   * Writes one offline HTML file with the fit's table and its diagnostic plots, atomically. An
   * earlier report is replaced; any other file is not.
   *
   * @throws InvalidInputException if the file exists and is not a report
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static void write(FittedModel fitted, Path file) {
    new OutputFile(file, "a report", FitReport::isReport).write(new FitPage(fitted).html());
  }

  /** Whether a file is a page of robustls from end to end, which {@link #write} would replace. */
  public static boolean isReport(Path file) {
    try {
      return Files.isRegularFile(file)
          && FileEnds.head(file, OPENING.length()).equals(OPENING)
          && FileEnds.tail(file, ENDING.length()).equals(ENDING);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
