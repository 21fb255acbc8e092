package org.robustls.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.robustls.core.support.text.Latex;
import org.robustls.core.support.text.TextTable;

/** A page's plots as SVG and PDF, and its tables as LaTeX and Markdown. */
final class Exports {

  private final BiConsumer<String, byte[]> files;
  private final Set<String> written = new TreeSet<>();

  private Exports(BiConsumer<String, byte[]> files) {
    this.files = files;
  }

  static void write(Page page, BiConsumer<String, byte[]> files) {
    Exports exports = new Exports(files);
    StringBuilder document = new StringBuilder(Latex.PREAMBLE);
    for (Page.Section section : page.sections()) {
      section.plots().forEach(exports::write);
      for (TextTable table : section.tables()) {
        String stem = exports.unused("tables/" + section.name(), ".tex");
        String caption = section.heading() + ". " + String.join(" ", section.paragraphs());
        String latex =
            section.printWidth().isPresent()
                ? Latex.ofFloat(table, caption, section.printWidth().getAsDouble())
                : Latex.of(table, caption);
        exports.write(stem + ".tex", latex.getBytes(UTF_8));
        exports.write(stem + ".md", table.markdown().getBytes(UTF_8));
        document.append(latex).append('\n');
      }
    }
    exports.write(
        "tables/all.tex", document.append("\\end{document}\n").toString().getBytes(UTF_8));
  }

  private void write(Figure figure) {
    String stem = unused("plots/" + figure.name(), ".svg");
    write(stem + ".svg", figure.svg().getBytes(UTF_8));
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
    written.add(name);
    files.accept(name, content);
  }
}
