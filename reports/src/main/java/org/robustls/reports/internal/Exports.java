package org.robustls.reports.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.robustls.core.internal.io.AtomicFiles;
import org.robustls.core.internal.text.Latex;
import org.robustls.core.internal.text.TextTable;

/**
 * A page's plots as SVG and PDF, and its tables as LaTeX and Markdown. Those of an earlier report
 * are removed.
 */
final class Exports {
  /** The files that the last report wrote, so that none of the user's is ever removed. */
  private static final String INDEX = "store/exports.txt";

  /** Format 1 kept no such list, and numbered its plots. */
  private static final Pattern OF_FORMAT_ONE =
      Pattern.compile(
          "plots/(heat-map|quantiles|sample-size|time|figure-[12])-\\d+\\.svg|tables/(standings|ranking|summary|bounds|published-\\d+)\\.(tex|md)");

  private final Path folder;
  private final Set<String> written = new TreeSet<>();

  private Exports(Path folder) {
    this.folder = folder;
  }

  static void write(Page page, Path folder) {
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
    exports.removeStale();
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

  private void write(String name, byte[] content) {
    AtomicFiles.writeBytes(folder.resolve(name), out -> out.write(content));
    written.add(name);
  }

  private void removeStale() {
    Path index = folder.resolve(INDEX);
    try (Stream<Path> present = Files.walk(folder, 2)) {
      // Read leniently: a damaged index only leaves stale files in place.
      Predicate<String> ours =
          Files.exists(index)
              ? Set.copyOf(
                      new String(Files.readAllBytes(index), StandardCharsets.UTF_8)
                          .lines()
                          .toList())
                  ::contains
              : OF_FORMAT_ONE.asMatchPredicate();
      for (Path file : present.toList()) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        if (name.matches("(plots|tables)/.+") && ours.test(name) && !written.contains(name)) {
          Files.delete(file);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot tidy " + folder + ": " + AtomicFiles.reason(e), e);
    }
    AtomicFiles.write(index, String.join("\n", written) + "\n");
  }
}
