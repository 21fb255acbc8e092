package org.robustls.reports.internal;

import com.google.common.html.HtmlEscapers;
import org.robustls.core.internal.text.Text;

/** An SVG picture under construction. All text goes through {@link #text}, which escapes it. */
final class Svg {
  private final StringBuilder body = new StringBuilder();

  static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(Text.printable(text));
  }

  static String at(double value) {
    return Text.exact(Math.rint(value * 10) / 10);
  }

  /** Adds markup that holds no user's text. */
  void add(String markup) {
    body.append(markup);
  }

  /** Text longer than {@code most} characters is cut, and shown whole on hovering. */
  void text(double x, double y, String content, int most, String attributes) {
    boolean cut = content.codePointCount(0, content.length()) > most;
    body.append(
        "<text x='"
            + at(x)
            + "' y='"
            + at(y)
            + "' "
            + attributes
            + ">"
            + (cut ? "<title>" + escape(content) + "</title>" : "")
            + escape(
                cut ? content.substring(0, content.offsetByCodePoints(0, most - 1)) + "…" : content)
            + "</text>");
  }

  void line(double x1, double y1, double x2, double y2, String attributes) {
    add(
        "<path d='M"
            + at(x1)
            + " "
            + at(y1)
            + "L"
            + at(x2)
            + " "
            + at(y2)
            + "' "
            + attributes
            + "/>");
  }

  String finish(String title, double width, double height) {
    return "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='"
        + at(width)
        + "' height='"
        + at(height)
        + "' viewBox='0 0 "
        + at(width)
        + " "
        + at(height)
        + "' font-family='Helvetica, Arial, sans-serif' font-size='11' fill='#222'><title>"
        + escape(title)
        + "</title><rect width='100%' height='100%' fill='#fff'/>"
        + body
        + "</svg>";
  }
}
