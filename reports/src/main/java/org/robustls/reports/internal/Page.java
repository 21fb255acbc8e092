package org.robustls.reports.internal;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.internal.io.AtomicFiles;
import org.robustls.core.internal.io.Resources;
import org.robustls.core.internal.text.TextTable;

/**
 * One offline HTML file. The template escapes everything but the plots, which escape their own
 * text.
 */
record Page(String title, List<String> verdict, List<Section> sections) {
  /** The name is that of the exported files. */
  record Section(
      String name,
      String heading,
      List<String> paragraphs,
      List<TextTable> tables,
      List<String> plots,
      List<String> listings) {
    static Section ofTable(String name, String heading, String text, TextTable table) {
      return new Section(name, heading, List.of(text), List.of(table), List.of(), List.of());
    }

    static Section ofPlots(String name, String heading, String text, List<String> plots) {
      return new Section(name, heading, List.of(text), List.of(), plots, List.of());
    }

    boolean isEmpty() {
      return plots.isEmpty()
          && listings.isEmpty()
          && tables.stream().allMatch(table -> table.rows().isEmpty());
    }
  }

  Page {
    sections = sections.stream().filter(section -> !section.isEmpty()).toList();
  }

  void write(Path file) {
    AtomicFiles.write(
        file,
        out ->
            Mustache.compiler()
                .compile(Resources.text(Page.class, "page.html"))
                .execute(this, out));
  }

  /**
   * Writes each plot as SVG and each table as LaTeX and Markdown, and removes those of an earlier
   * report.
   */
  void export(Path folder) {
    Map<Path, String> files = new HashMap<>();
    for (Section section : sections) {
      IntStream.range(0, section.plots.size())
          .forEach(
              k ->
                  files.put(
                      folder.resolve("plots/" + section.name + "-" + (k + 1) + ".svg"),
                      section.plots.get(k)));
      section.tables.forEach(
          table ->
              files.putAll(
                  Map.of(
                      folder.resolve("tables/" + section.name + ".tex"),
                      table.latex(),
                      folder.resolve("tables/" + section.name + ".md"),
                      table.markdown())));
    }
    files.forEach(AtomicFiles::write);
    try (Stream<Path> present = Files.walk(folder, 2)) {
      for (Path file :
          present
              .filter(
                  path ->
                      !files.containsKey(path)
                          && RunReport.EXPORTS
                              .matcher(folder.relativize(path).toString())
                              .matches())
              .toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot tidy " + folder + ": " + AtomicFiles.reason(e), e);
    }
  }
}
