package org.robustls.reports.internal.plot;

import com.google.common.base.Joiner;
import com.google.common.html.HtmlEscapers;
import java.util.List;
import org.robustls.core.support.text.Text;

/** A picture as SVG. All text is escaped here. */
final class Svg {
  private Svg() {}

  static String of(Picture picture) {
    StringBuilder out =
        new StringBuilder(
            Text.format(
                "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%4$s' height='%5$s'"
                    + " viewBox='0 0 %1$s %2$s' font-family='Helvetica, Arial, sans-serif'"
                    + " font-size='11'><title>%3$s</title><rect width='100%%' height='100%%'"
                    + " fill='#fff'/>",
                at(picture.width),
                at(picture.height),
                escape(picture.title),
                length(picture, picture.width),
                length(picture, picture.height)));
    for (Picture.Item item : picture.items) {
      if (item instanceof Picture.Shape shape) {
        write(shape, out);
      } else if (item instanceof Picture.Label label) {
        write(label, out);
      }
    }
    return out.append("</svg>").toString();
  }

  private static void write(Picture.Shape shape, StringBuilder out) {
    out.append("<path d='");
    for (List<Point> path : shape.paths()) {
      for (int k = 0; k < path.size(); k++) {
        out.append(k == 0 ? 'M' : ' ')
            .append(at(path.get(k).x()))
            .append(' ')
            .append(at(path.get(k).y()));
      }
      out.append(shape.closed() ? "z" : "");
    }
    Picture.Pen pen = shape.pen();
    out.append('\'')
        .append(attribute("fill", pen.fill().isEmpty() ? "none" : pen.fill()))
        .append(attribute("stroke", pen.stroke()))
        .append(
            pen.stroke().isEmpty()
                ? ""
                : attribute("stroke-width", at(pen.width())) + " stroke-linecap='round'")
        .append(attribute("stroke-dasharray", Joiner.on(' ').join(pen.dash())))
        .append(pen.opacity() < 1 ? attribute("opacity", Text.exact(pen.opacity())) : "")
        .append(attribute("data-series", shape.series()))
        .append("/>");
  }

  private static void write(Picture.Label label, StringBuilder out) {
    Picture.Type type = label.type();
    String place = at(label.at().x()) + " " + at(label.at().y());
    out.append("<text")
        .append(attribute("x", at(label.at().x())))
        .append(attribute("y", at(label.at().y())))
        .append(attribute("fill", type.colour()))
        .append(attribute("font-size", at(type.size())))
        .append(attribute("font-weight", type.bold() ? "bold" : ""))
        .append(
            attribute(
                "text-anchor", type.anchor() == 0 ? "" : type.anchor() == 1 ? "end" : "middle"))
        .append(
            attribute(
                "transform",
                type.angle() == 0 ? "" : "rotate(" + at(-type.angle()) + " " + place + ")"))
        .append(attribute("data-series", label.series()))
        .append('>')
        .append(
            label.shown().equals(label.whole())
                ? ""
                : "<title>" + escape(label.whole()) + "</title>")
        .append(escape(label.shown()))
        .append("</text>");
  }

  private static String attribute(String name, String value) {
    return value.isEmpty() ? "" : " " + name + "='" + escape(value) + "'";
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(Text.printable(text));
  }

  private static String length(Picture picture, double pixels) {
    return picture.scale == Picture.POINTS_A_PIXEL
        ? at(pixels)
        : at(pixels * picture.scale / Picture.POINTS_A_MILLIMETRE) + "mm";
  }

  private static String at(double value) {
    return Text.exact(Math.rint(value * 10) / 10);
  }
}
