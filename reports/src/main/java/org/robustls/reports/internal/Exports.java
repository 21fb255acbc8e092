package org.robustls.reports.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.robustls.core.support.io.OutputFolder;
import org.robustls.core.support.text.Latex;
import org.robustls.core.support.text.TextTable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A page's plots as SVG and PDF, and its tables as LaTeX and Markdown. Those of an earlier report
 * are removed.
 */
public final class Exports {
  private static final Logger LOG = LoggerFactory.getLogger(Exports.class);

  private static final int MOST_ATTEMPTS = 10;

  private final OutputFolder folder;
  private final Set<String> written = new TreeSet<>();

  private Exports(OutputFolder folder) {
    this.folder = folder;
  }

  public static boolean isExport(String name) {
    return name.startsWith("plots/") || name.startsWith("tables/");
  }

  static void write(Page page, OutputFolder folder) {
    Exports exports = new Exports(folder);
    StringBuilder document = new StringBuilder(Latex.PREAMBLE);
    for (Page.Section section : page.sections()) {
      section.plots().forEach(exports::write);
      for (TextTable table : section.tables()) {
        String stem = exports.unused("tables/" + section.name(), ".tex");
        String latex =
            Latex.of(table, section.heading() + ". " + String.join(" ", section.paragraphs()));
        exports.write(stem + ".tex", latex.getBytes(StandardCharsets.UTF_8));
        exports.write(stem + ".md", table.markdown().getBytes(StandardCharsets.UTF_8));
        document.append(latex).append('\n');
      }
    }
    exports.write(
        "tables/all.tex",
        document.append("\\end{document}\n").toString().getBytes(StandardCharsets.UTF_8));
    folder.own().stream()
        .filter(name -> isExport(name) && !exports.written.contains(name))
        .forEach(folder::remove);
  }

  private void write(Figure figure) {
    String stem = unused("plots/" + figure.name(), ".svg");
    write(stem + ".svg", figure.svg().getBytes(StandardCharsets.UTF_8));
    write(stem + ".pdf", figure.picture().pdf());
  }

  private String unused(String stem, String extension) {
    String name = stem;
    for (int number = 2; written.contains(name + extension); number++) {
      name = stem + "-" + number;
    }
    return name;
  }

  /** A user's file of the same name, such as an edited table, stays, and ours goes beside it. */
  private void write(String name, byte[] content) {
    String free = name;
    for (int attempt = 1; !folder.file(free).isFree() && attempt <= MOST_ATTEMPTS; attempt++) {
      free = name.replaceFirst("\\.\\w+$", ".new".repeat(attempt) + "$0");
    }
    folder.writeBytes(free, out -> out.write(content));
    if (!free.equals(name)) {
      LOG.warn(
          "{} is not as robustls wrote it, so it is kept; this run's is {}",
          folder.path().resolve(name),
          free);
    }
    written.addAll(List.of(name, free));
  }
}
