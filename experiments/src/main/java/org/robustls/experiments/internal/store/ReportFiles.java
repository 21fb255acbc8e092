package org.robustls.experiments.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.robustls.core.support.io.OutputFolder;
import org.robustls.findings.Findings;
import org.robustls.findings.Illustration;
import org.robustls.reports.FitReport;
import org.robustls.reports.RunReports;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The page, plots and tables of a result folder. */
public final class ReportFiles {
  public static final String PAGE = "report.html";
  private static final Logger LOG = LoggerFactory.getLogger(ReportFiles.class);
  private static final int MOST_ATTEMPTS = 10;

  /** Where result folders of format 2 list their plots and tables. */
  private static final String LIST = "store/exports.txt";

  /** Format 1 kept no such list, and numbered its plots. */
  private static final Pattern OF_FORMAT_ONE =
      Pattern.compile(
          "plots/(heat-map|quantiles|sample-size|time|figure-[12])-\\d+\\.svg"
              + "|tables/(standings|ranking|summary|bounds|published-\\d+)\\.(tex|md)");

  private ReportFiles() {}

  private static boolean isExport(String name) {
    return name.startsWith("plots/") || name.startsWith("tables/");
  }

  /** Those of an earlier report are removed. Returns the page's path. */
  public static Path write(Findings findings, List<Illustration> figures, OutputFolder folder) {
    Set<String> written = new HashSet<>();
    RunReports.write(
        findings,
        figures,
        (name, content) -> {
          String free = isExport(name) ? freeName(name, folder) : name;
          folder.writeBytes(free, out -> out.write(content));
          written.addAll(List.of(name, free));
        });
    folder.own().stream()
        .filter(name -> isExport(name) && !written.contains(name))
        .forEach(folder::remove);
    folder.tidy();
    return folder.path().resolve(PAGE);
  }

  /** A user's file of the same name, such as an edited table, stays, and ours goes beside it. */
  private static String freeName(String name, OutputFolder folder) {
    String free = name;
    for (int attempt = 1; !folder.file(free).isFree() && attempt <= MOST_ATTEMPTS; attempt++) {
      free = name.replaceFirst("\\.\\w+$", ".new".repeat(attempt) + "$0");
    }
    if (!free.equals(name)) {
      LOG.warn(
          "{} is not as robustls wrote it, so it is kept; this run's is {}",
          folder.path().resolve(name),
          free);
    }
    return free;
  }

  /** The page, plots and tables in a result folder from before folders had a record. */
  static List<String> unrecorded(Path folder) throws IOException {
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
                      ? FitReport.isReport(folder.resolve(name))
                      : isExport(name) && exported.test(name))
          .toList();
    }
  }
}
