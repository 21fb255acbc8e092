package org.robustls.reports.internal.plot;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.robustls.core.support.arrays.Vectors;

/**
 * One series. Its style picks a colour, and past the seventh also another dash and a hollow symbol,
 * so that colour is never its only mark.
 *
 * @param series what the page hides it by; may be empty
 * @param weight 1, or less for a series in the background, or more for one that stands out
 */
public record Trace(
    String name, String series, int style, Mark mark, double weight, List<Point> points) {
  /** Okabe and Ito's palette, which stays distinct under colour blindness, without its yellow. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<List<Integer>> DASHES =
      List.of(List.of(), List.of(5, 4), List.of(1, 3), List.of(8, 3, 1, 3));

  /** Regular polygons, as their corners and the turn of the first in eighths of a circle. */
  private static final int[][] SYMBOLS = {{12, 0}, {4, 1}, {3, 6}, {4, 0}, {3, 2}, {3, 0}, {3, 4}};

  private static final double BAND_OPACITY = 0.14;

  /** How a series is drawn. */
  public enum Mark {
    MARKED_LINE,
    LINE,
    DASHED,
    DOTTED,
    SYMBOLS,
    CLOUD,
    RINGS,
    /**
     * Five points a box: the whiskers' ends at its middle, its lower left and upper right corners,
     * and its median.
     */
    BOXES
  }

  public static Trace of(String name, int style, Mark mark, Stream<Point> points) {
    return new Trace(name, "", style, mark, 1, points.toList());
  }

  /** An estimator's, which the page can hide. The name may add its failures. */
  public Trace of(String estimator) {
    return new Trace(name, estimator, style, mark, weight, points);
  }

  public Trace weighted(double factor) {
    return new Trace(name, series, style, mark, factor, points);
  }

  Trace through(List<Point> others) {
    return new Trace(name, series, style, mark, weight, others);
  }

  private String colour() {
    return COLOURS.get(style % COLOURS.size());
  }

  private int round() {
    return style / COLOURS.size();
  }

  void drawBand(Picture picture, List<Point> outline) {
    picture.shape(
        series,
        List.of(outline),
        true,
        new Picture.Pen(colour(), colour(), 0.5, List.of(), BAND_OPACITY * Math.min(1, weight)));
  }

  /** Its points must be in pixels. */
  void draw(Picture picture) {
    switch (mark) {
      case MARKED_LINE -> {
        drawLine(picture, DASHES.get(round() % DASHES.size()));
        drawSymbols(picture, points);
      }
      case LINE -> drawLine(picture, DASHES.get(round() % DASHES.size()));
      case DASHED -> drawLine(picture, style % 2 == 0 ? List.of(6, 4) : List.of(7, 3, 2, 3));
      case DOTTED -> drawLine(picture, DASHES.get(2));
      case SYMBOLS -> drawSymbols(picture, points);
      case BOXES ->
          Lists.partition(points, 5).stream()
              .filter(box -> box.size() == 5)
              .forEach(box -> drawBox(picture, box));
      case CLOUD ->
          picture.shape(
              series,
              points.stream()
                  .map(point -> List.of(point, new Point(point.x() + 0.1, point.y())))
                  .toList(),
              false,
              new Picture.Pen("#777777", "", 2.6, List.of(), 0.6));
      case RINGS ->
          picture.shape(
              series, polygons(points, SYMBOLS[0], 4.5), true, Picture.Pen.line(colour(), 1));
    }
  }

  private void drawBox(Picture picture, List<Point> box) {
    Point low = box.get(1);
    Point high = box.get(3);
    double middle = box.get(2).x();
    List<Point> outline =
        List.of(low, new Point(high.x(), low.y()), high, new Point(low.x(), high.y()));
    picture.shape(
        series,
        List.of(outline),
        true,
        new Picture.Pen("", colour(), 0, List.of(), 2 * BAND_OPACITY));
    picture.shape(series, List.of(outline), true, Picture.Pen.line(colour(), 1));
    picture.shape(
        series,
        List.of(
            List.of(box.get(0), new Point(middle, low.y())),
            List.of(box.get(4), new Point(middle, high.y())),
            List.of(new Point(low.x(), box.get(2).y()), new Point(high.x(), box.get(2).y()))),
        false,
        Picture.Pen.line(colour(), 1.5));
  }

  void drawKey(Picture picture, double x, double y) {
    if (mark == Mark.BOXES) {
      picture.box(series, x + 7, y - 4, 12, 8, Picture.Pen.solid(colour()));
      return;
    }
    boolean line =
        mark == Mark.MARKED_LINE || mark == Mark.LINE || mark == Mark.DASHED || mark == Mark.DOTTED;
    List<Point> middle = List.of(new Point(x + 13, y));
    new Trace(
            name,
            series,
            style,
            mark == Mark.MARKED_LINE ? Mark.LINE : mark,
            weight,
            line ? List.of(new Point(x, y), new Point(x + 26, y)) : middle)
        .draw(picture);
    if (mark == Mark.MARKED_LINE) {
      drawSymbols(picture, middle);
    }
  }

  private void drawLine(Picture picture, List<Integer> dash) {
    boolean lone = points.size() == 1 && mark != Mark.MARKED_LINE;
    List<Point> path =
        lone
            ? List.of(
                new Point(points.get(0).x() - 9, points.get(0).y()),
                new Point(points.get(0).x() + 9, points.get(0).y()))
            : points;
    picture.shape(
        series,
        List.of(path),
        false,
        new Picture.Pen(colour(), "", 1.5 * Math.max(1, weight), dash, Math.min(1, weight)));
  }

  private void drawSymbols(Picture picture, List<Point> centres) {
    int[] symbol = SYMBOLS[(style + 3 * round()) % SYMBOLS.length];
    picture.shape(
        series,
        polygons(centres, symbol, symbol[0] > 4 ? 2.7 : 3.6),
        true,
        new Picture.Pen(
            colour(), round() % 2 == 0 ? colour() : "#ffffff", 1, List.of(), Math.min(1, weight)));
  }

  private static List<List<Point>> polygons(List<Point> centres, int[] symbol, double radius) {
    double[] angles =
        Vectors.generate(
            symbol[0], corner -> Math.PI * (symbol[1] / 4.0 + 2.0 * corner / symbol[0]));
    return centres.stream()
        .map(
            centre ->
                Arrays.stream(angles)
                    .mapToObj(
                        angle ->
                            new Point(
                                centre.x() + radius * Math.cos(angle),
                                centre.y() + radius * Math.sin(angle)))
                    .toList())
        .toList();
  }
}
