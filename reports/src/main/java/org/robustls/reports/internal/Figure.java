package org.robustls.reports.internal;

import com.google.common.base.CharMatcher;
import java.util.Locale;
import org.robustls.reports.internal.plot.Picture;

/** A picture with the name of its files. */
record Figure(String name, Picture picture) {
  private static final int LONGEST_NAME = 100;

  Figure {
    name = fileName(name);
  }

  /**
   * From any words. A decimal point becomes an underscore, since LaTeX would take it for an
   * extension.
   */
  static String fileName(String words) {
    String slug =
        words
            .toLowerCase(Locale.ROOT)
            .replaceAll("(?<=\\d)\\.(?=\\d)", "_")
            .replaceAll("[^a-z0-9_]+", "-");
    return slug.matches("-*")
        ? "figure"
        : CharMatcher.is('-').trimFrom(slug.substring(0, Math.min(LONGEST_NAME, slug.length())));
  }

  static Figure titled(String kind, Picture picture) {
    return new Figure(kind + " " + picture.title, picture);
  }

  String svg() {
    return picture.svg();
  }
}
