package org.robustls.reports.internal.plot;

import java.util.ArrayList;
import java.util.List;
import org.robustls.core.support.text.Text;

/**
 * A drawing as a list of paths and texts, from which both its SVG and its PDF are written. y grows
 * downward.
 */
public final class Picture {
  static final double POINTS_A_PIXEL = 0.75;
  static final double POINTS_A_MILLIMETRE = 72 / 25.4;

  public final String title;
  final List<Item> items = new ArrayList<>();
  double width;
  double height;

  /** The printed size of a pixel, in points. */
  double scale = POINTS_A_PIXEL;

  /** The name of the series that it belongs to, by which the page hides it; may be empty. */
  sealed interface Item permits Shape, Label {
    String series();
  }

  /** Colours are #rrggbb, or empty for none. A dash holds lengths on and off. */
  public record Pen(String stroke, String fill, double width, List<Integer> dash, double opacity) {
    public static Pen line(String colour, double width) {
      return new Pen(colour, "", width, List.of(), 1);
    }

    public static Pen solid(String colour) {
      return new Pen("", colour, 0, List.of(), 1);
    }
  }

  record Shape(String series, List<List<Point>> paths, boolean closed, Pen pen) implements Item {}

  /**
   * The anchor is the share of the text that lies before its point. The angle is in degrees,
   * upward.
   */
  public record Type(double size, boolean bold, double anchor, double angle, String colour) {
    public static final Type PLAIN = new Type(11, false, 0, 0, "#222222");
    public static final Type TITLE = new Type(12, true, 0, 0, "#222222");
    public static final Type CENTRED = new Type(11, false, 0.5, 0, "#222222");
    public static final Type RIGHT = new Type(11, false, 1, 0, "#222222");
  }

  record Label(String series, Point at, String shown, String whole, Type type) implements Item {}

  public Picture(String title) {
    this.title = title;
  }

  public void shape(String series, List<List<Point>> paths, boolean closed, Pen pen) {
    if (paths.stream().anyMatch(path -> !path.isEmpty())) {
      items.add(new Shape(series, paths, closed, pen));
    }
  }

  void line(double x1, double y1, double x2, double y2, Pen pen) {
    shape("", List.of(List.of(new Point(x1, y1), new Point(x2, y2))), false, pen);
  }

  public void box(String series, double x, double y, double across, double down, Pen pen) {
    shape(
        series,
        List.of(
            List.of(
                new Point(x, y),
                new Point(x + across, y),
                new Point(x + across, y + down),
                new Point(x, y + down))),
        true,
        pen);
  }

  /** Text longer than {@code most} characters is cut; the SVG shows it whole on hovering. */
  public void text(String series, double x, double y, String content, int most, Type type) {
    String whole = Text.printable(content);
    boolean cut = whole.codePointCount(0, whole.length()) > most;
    if (!whole.isEmpty()) {
      items.add(
          new Label(
              series,
              new Point(x, y),
              cut ? whole.substring(0, whole.offsetByCodePoints(0, most - 1)) + "…" : whole,
              whole,
              type));
    }
  }

  public Picture sized(double across, double down) {
    width = across;
    height = down;
    return this;
  }

  /** The pixels of a picture so many millimetres wide, whose text keeps its usual size. */
  public static double pixels(double millimetres) {
    return millimetres * POINTS_A_MILLIMETRE / POINTS_A_PIXEL;
  }

  /** Scaled to that width, unless it is zero. It must have been sized. */
  public Picture printedAt(double millimetres) {
    scale = millimetres > 0 ? millimetres * POINTS_A_MILLIMETRE / width : scale;
    return this;
  }

  public String svg() {
    return Svg.of(this);
  }

  public byte[] pdf() {
    return Pdf.of(this);
  }
}
