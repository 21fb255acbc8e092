package org.robustls.reports.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lines and points on two axes, with a legend. Colour is never the only mark of a series. */
final class Chart {
  /** Okabe and Ito's palette, which stays distinct under colour blindness, without its yellow. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<String> SHAPES =
      List.of(
          "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
          "m-3-3h6v6h-6z",
          "m0-4l4 7h-8z",
          "m0-4l4 4-4 4-4-4z",
          "m0 4l4-7h-8z",
          "m-4 0l7 4v-8z");
  private static final double WIDTH = 440;
  private static final double LEFT = 62;
  private static final double TOP = 42;
  private static final double PLOT_WIDTH = 364;
  private static final double PLOT_HEIGHT = 210;
  private static final int TITLE_LINE = 62;

  /** How a series is drawn. */
  enum Mark {
    MARKED_LINE,
    LINE,
    DASHED,
    SYMBOLS,
    CLOUD,
    RINGS
  }

  record Point(double x, double y) {}

  private record Trace(String name, int style, Mark mark, List<Point> points) {}

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Trace> traces = new ArrayList<>();
  private boolean logX;
  private boolean logY;

  Chart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  static Stream<Point> points(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToObj(i -> new Point(x[i], y[i]));
  }

  Chart logarithmic(boolean x, boolean y) {
    logX = x;
    logY = y;
    return this;
  }

  /** A series without a name stays out of the legend. */
  Chart add(String name, int style, Mark mark, Stream<Point> points) {
    traces.add(
        new Trace(
            name,
            style,
            mark,
            points
                .filter(
                    point ->
                        Double.isFinite(
                            (logX ? Math.log(point.x) : point.x)
                                + (logY ? Math.log(point.y) : point.y)))
                .toList()));
    return this;
  }

  String svg() {
    Svg svg = new Svg();
    Axis x =
        Axis.covering(
            traces.stream().flatMap(trace -> trace.points.stream()).mapToDouble(Point::x), logX);
    Axis y =
        Axis.covering(
            traces.stream().flatMap(trace -> trace.points.stream()).mapToDouble(Point::y), logY);
    frame(svg, x, y);
    traces.forEach(
        trace ->
            draw(
                svg,
                trace,
                trace.points.stream()
                    .map(
                        point ->
                            new Point(
                                LEFT + PLOT_WIDTH * x.share(point.x),
                                TOP + PLOT_HEIGHT * (1 - y.share(point.y))))
                    .toList()));
    double left = 12;
    double top = TOP + PLOT_HEIGHT + 52;
    for (Trace trace : traces.stream().filter(named -> !named.name.isEmpty()).toList()) {
      double needed = 36 + 6 * Math.min(64, trace.name.length());
      if (left > 12 && left + needed > WIDTH) {
        left = 12;
        top += 16;
      }
      boolean line = trace.mark == Mark.LINE || trace.mark == Mark.DASHED;
      draw(
          svg,
          trace,
          line
              ? List.of(new Point(left, top - 4), new Point(left + 20, top - 4))
              : List.of(new Point(left + 12, top - 4)));
      svg.text(left + 24, top, trace.name, 64, "");
      left += needed;
    }
    return svg.finish(title, WIDTH, top + 12);
  }

  private void frame(Svg svg, Axis x, Axis y) {
    int cut =
        title.length() <= TITLE_LINE
            ? title.length()
            : Math.max(0, title.lastIndexOf(' ', TITLE_LINE));
    svg.text(12, 16, title.substring(0, cut), TITLE_LINE, "font-size='12' font-weight='bold'");
    svg.text(12, 31, title.substring(cut).strip(), TITLE_LINE, "font-size='12' font-weight='bold'");
    for (BigDecimal tick : x.ticks()) {
      double at = LEFT + PLOT_WIDTH * x.share(tick.doubleValue());
      svg.line(at, TOP, at, TOP + PLOT_HEIGHT, "stroke='#e8e8e8'");
      svg.text(at, TOP + PLOT_HEIGHT + 14, Axis.label(tick), 14, "text-anchor='middle'");
    }
    for (BigDecimal tick : y.ticks()) {
      double at = TOP + PLOT_HEIGHT * (1 - y.share(tick.doubleValue()));
      svg.line(LEFT, at, LEFT + PLOT_WIDTH, at, "stroke='#e8e8e8'");
      svg.text(LEFT - 4, at + 4, Axis.label(tick), 14, "text-anchor='end'");
    }
    svg.add(
        "<rect x='"
            + LEFT
            + "' y='"
            + TOP
            + "' width='"
            + PLOT_WIDTH
            + "' height='"
            + PLOT_HEIGHT
            + "' fill='none' stroke='#888'/>");
    svg.text(LEFT + PLOT_WIDTH / 2, TOP + PLOT_HEIGHT + 30, xLabel, 60, "text-anchor='middle'");
    svg.text(
        -TOP - PLOT_HEIGHT / 2, 13, yLabel, 40, "text-anchor='middle' transform='rotate(-90)'");
  }

  private static void draw(Svg svg, Trace trace, List<Point> pixels) {
    if (pixels.isEmpty()) {
      return;
    }
    String colour = COLOURS.get(trace.style % COLOURS.size());
    Function<String, String> stamped =
        shape ->
            "<path d='"
                + pixels.stream()
                    .map(point -> "M" + Svg.at(point.x) + " " + Svg.at(point.y) + shape)
                    .collect(Collectors.joining())
                + "' ";
    String line =
        "<polyline points='"
            + pixels.stream()
                .map(point -> Svg.at(point.x) + "," + Svg.at(point.y))
                .collect(Collectors.joining(" "))
            + "' fill='none' stroke-width='1.6' stroke='"
            + colour
            + "' ";
    String symbols =
        stamped.apply(SHAPES.get(trace.style % SHAPES.size())) + "fill='" + colour + "'/>";
    svg.add(
        switch (trace.mark) {
          case MARKED_LINE -> line + "/>" + symbols;
          case LINE -> line + "/>";
          case DASHED ->
              line
                  + "stroke-dasharray='"
                  + (trace.style % 2 == 0 ? "6 3" : "7 2 2 2")
                  + "'/>"
                  + (pixels.size() == 1
                      ? stamped.apply("m-9 0h18") + "stroke='" + colour + "'/>"
                      : "");
          case SYMBOLS -> symbols;
          case CLOUD ->
              stamped.apply("h.1")
                  + "stroke='#777' stroke-opacity='.6' stroke-width='2.6' stroke-linecap='round'/>";
          case RINGS ->
              stamped.apply("m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0")
                  + "fill='none' stroke='"
                  + colour
                  + "'/>";
        });
  }
}
