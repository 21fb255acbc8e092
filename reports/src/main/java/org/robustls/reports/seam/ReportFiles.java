package org.robustls.reports.seam;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.robustls.core.support.io.FileEnds;
import org.robustls.core.support.io.OutputFile;
import org.robustls.reports.internal.Exports;

/** Tells the files of a report from a user's own. */
public final class ReportFiles {
  public static final String PAGE = "report.html";

  private static final String OPENING =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="generator" content="robustls">
      """;
  private static final String ENDING = "</script>\n</body>\n</html>\n";

  /** Where result folders of format 2 list their plots and tables. */
  private static final String LIST = "store/exports.txt";

  /** Format 1 kept no such list, and numbered its plots. */
  private static final Pattern OF_FORMAT_ONE =
      Pattern.compile(
          "plots/(heat-map|quantiles|sample-size|time|figure-[12])-\\d+\\.svg"
              + "|tables/(standings|ranking|summary|bounds|published-\\d+)\\.(tex|md)");

  private ReportFiles() {}

  /** The guard of a page that stands alone. */
  public static OutputFile page(Path file) {
    return new OutputFile(file, "a report", ReportFiles::isPage);
  }

  private static boolean isPage(Path file) throws IOException {
    return FileEnds.head(file, OPENING.length()).equals(OPENING)
        && FileEnds.tail(file, ENDING.length()).equals(ENDING);
  }

  /** The page, plots and tables in a result folder from before folders had a record. */
  public static List<String> unrecorded(Path folder) throws IOException {
    Path list = folder.resolve(LIST);
    Predicate<String> exported =
        Files.exists(list)
            ? Set.copyOf(new String(Files.readAllBytes(list), UTF_8).lines().toList())::contains
            : OF_FORMAT_ONE.asMatchPredicate();
    try (Stream<Path> present = Files.walk(folder, 2)) {
      return present
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace('\\', '/'))
          .filter(
              name ->
                  name.equals(PAGE)
                      ? page(folder.resolve(name)).isFree()
                      : Exports.isExport(name) && exported.test(name))
          .toList();
    }
  }
}
