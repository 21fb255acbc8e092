package org.robustls.reports.internal;

import com.samskivert.mustache.Mustache;
import java.util.List;
import java.util.OptionalDouble;
import org.robustls.core.support.io.Resources;
import org.robustls.core.support.text.TextTable;

/**
 * One offline HTML file. The template escapes everything but the plots, which escape their own
 * text. The series can be hidden or highlighted.
 */
record Page(String title, List<String> verdict, List<String> series, List<Section> sections) {
  /** The name is that of the exported files. */
  record Section(
      String name,
      String heading,
      List<String> paragraphs,
      List<TextTable> tables,
      List<Figure> plots,
      List<String> listings,
      OptionalDouble printWidth) {
    /** One whose tables are long ones, and no floats of a set width in millimetres. */
    Section(
        String name,
        String heading,
        List<String> paragraphs,
        List<TextTable> tables,
        List<Figure> plots,
        List<String> listings) {
      this(name, heading, paragraphs, tables, plots, listings, OptionalDouble.empty());
    }

    static Section ofTable(String name, String heading, String text, TextTable table) {
      return new Section(name, heading, List.of(text), List.of(table), List.of(), List.of());
    }

    static Section ofPlots(String name, String heading, String text, List<Figure> plots) {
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

  String html() {
    return Mustache.compiler().compile(Resources.text(Page.class, "page.html")).execute(this);
  }
}
