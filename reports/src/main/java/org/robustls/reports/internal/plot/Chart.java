package org.robustls.reports.internal.plot;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Series on two axes, in one panel or in several that share their axes and one legend. */
public final class Chart {
  private static final double LEFT = 62;
  private static final double PLOT_WIDTH = 364;
  private static final double LEAST_PLOT_WIDTH = 160;
  private static final double PLOT_HEIGHT = 210;
  private static final double GAP = 14;
  private static final double LINE = 15;
  private static final int MOST_COLUMNS = 3;
  private static final int TITLE_LINES = 5;

  /** The mean width of a character of a title, and of a legend. */
  private static final double BOLD_CHARACTER = 6.7;

  private static final double CHARACTER = 6;
  private static final int LONGEST_KEY = 64;

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final Map<String, List<Trace>> panels = new LinkedHashMap<>();
  private final Map<String, String> ownLabels = new HashMap<>();
  private double millimetres;
  private List<String> categories = List.of();
  private boolean logX;
  private boolean logY;

  public Chart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  public static Stream<Point> points(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToObj(i -> new Point(x[i], y[i]));
  }

  /** Must come before the series. */
  public Chart logarithmic(boolean x, boolean y) {
    logX = x;
    logY = y;
    return this;
  }

  /** Gives a panel scales of its own, and another variable across. Such panels stand in pairs. */
  public Chart withOwnAxes(String panel, String across) {
    ownLabels.put(panel, across);
    return this;
  }

  /** To be printed so many millimetres wide; zero leaves it free. */
  public Chart printedAt(double width) {
    millimetres = width;
    return this;
  }

  /** With these words at x = 0, 1, 2 and so on, in place of numbers. */
  public Chart withCategories(List<String> names) {
    categories = names;
    return this;
  }

  public Chart add(String name, int style, Trace.Mark mark, Stream<Point> points) {
    return add("", Trace.of(name, style, mark, points));
  }

  /** To the panel of that title. Points that the axes cannot show are left out. */
  public Chart add(String panel, Trace trace) {
    List<Point> shown =
        trace.points().stream()
            .filter(
                point ->
                    Double.isFinite(
                        (logX ? Math.log(point.x()) : point.x())
                            + (logY ? Math.log(point.y()) : point.y())))
            .toList();
    panels.computeIfAbsent(panel, unused -> new ArrayList<>()).add(trace.through(shown));
    return this;
  }

  private Stream<Trace> traces() {
    return panels.values().stream().flatMap(List::stream);
  }

  public Picture picture() {
    Picture picture = new Picture(title);
    boolean shared = ownLabels.isEmpty();
    int columns =
        panels.size() == 4 || !shared ? 2 : Math.max(1, Math.min(MOST_COLUMNS, panels.size()));
    double gap = shared ? GAP : LEFT;
    double across = PLOT_WIDTH;
    if (millimetres > 0) {
      double room = Picture.pixels(millimetres) - LEFT - GAP + gap;
      columns = (int) Math.max(1, Math.min(columns, room / (LEAST_PLOT_WIDTH + gap)));
      across = room / columns - gap;
    }
    double height = Math.min(PLOT_HEIGHT, 0.8 * across);
    double pitch = across + gap;
    double width = LEFT + (columns - 1) * pitch + across + GAP;
    List<String> lines = wrapped(title, width - 24, TITLE_LINES);
    for (int k = 0; k < lines.size(); k++) {
      picture.text("", 12, 16 + k * LINE, lines.get(k), Integer.MAX_VALUE, Picture.Type.TITLE);
    }
    double headroom = panels.keySet().stream().allMatch(String::isEmpty) ? 0 : 2 * LINE + 4;
    double top = 12 + LINE * Math.max(2, lines.size());
    for (List<String> row : Iterables.partition(panels.keySet(), columns)) {
      top += headroom;
      for (int column = 0; column < row.size(); column++) {
        List<Trace> own = panels.getOrDefault(row.get(column), List.of());
        List<Point> points =
            (shared ? traces() : own.stream()).flatMap(trace -> trace.points().stream()).toList();
        Frame frame =
            new Frame(
                picture,
                categories.isEmpty()
                    ? Axis.covering(points.stream().mapToDouble(Point::x), logX)
                    : new Axis(false, -0.5, categories.size() - 0.5),
                Axis.covering(points.stream().mapToDouble(Point::y), logY),
                LEFT + column * pitch,
                top,
                across,
                height,
                categories);
        List<String> heading = wrapped(row.get(column), across, 2);
        for (int k = 0; k < heading.size(); k++) {
          double line = top - 6 - LINE * (heading.size() - 1 - k);
          picture.text("", frame.left, line, heading.get(k), Integer.MAX_VALUE, Picture.Type.PLAIN);
        }
        frame.drawAxes(
            ownLabels.getOrDefault(row.get(column), xLabel),
            column == 0 ? yLabel : "",
            column == 0 || !shared);
        frame.draw(own);
      }
      top += height + 2 * LINE;
    }
    return picture.sized(width, legend(picture, top + 22, width) + 12).printedAt(millimetres);
  }

  /**
   * What does not fit is cut from the middle, since cells differ most often in their last words.
   */
  private static List<String> wrapped(String text, double room, int mostLines) {
    int most = (int) (room / BOLD_CHARACTER);
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (rest.length() > most && lines.size() < mostLines - 1) {
      int gap = Math.max(rest.lastIndexOf(' ', most - 1), rest.lastIndexOf(',', most - 1));
      int cut = gap < most / 2 ? most : gap + 1;
      lines.add(rest.substring(0, cut));
      rest = rest.substring(cut).strip();
    }
    lines.add(rest.length() > most ? "…" + rest.substring(rest.length() - most + 1) : rest);
    return lines;
  }

  /** In columns; returns the last line's height. */
  private double legend(Picture picture, double top, double width) {
    Map<String, Trace> keys = new LinkedHashMap<>();
    traces().forEach(trace -> keys.putIfAbsent(trace.name() + " " + trace.style(), trace));
    double column =
        42
            + CHARACTER
                * Math.min(
                    LONGEST_KEY, traces().mapToInt(trace -> trace.name().length()).max().orElse(0));
    int across = (int) Math.max(1, (width - 12) / column);
    int index = 0;
    double y = top;
    for (Trace trace :
        keys.values().stream()
            .sorted(
                Comparator.comparing((Trace key) -> key.series().isEmpty())
                    .thenComparingInt(key -> key.series().isEmpty() ? 0 : key.style()))
            .toList()) {
      double x = 12 + index % across * column;
      y = top + Math.floorDiv(index++, across) * (LINE + 1);
      trace.drawKey(picture, x, y - 4);
      picture.text(trace.series(), x + 31, y, trace.name(), LONGEST_KEY, Picture.Type.PLAIN);
    }
    return y;
  }

  private record Frame(
      Picture picture,
      Axis x,
      Axis y,
      double left,
      double top,
      double width,
      double height,
      List<String> categories) {
    private static final Picture.Pen GRID = Picture.Pen.line("#e8e8e8", 1);

    private double across(double value) {
      return left + width * x.share(value);
    }

    /** A band may reach beyond the axis, or below zero on a logarithmic one. */
    private double down(double value) {
      double share = y.share(value);
      return top + height * (1 - (share > 0 ? Math.min(1, share) : 0));
    }

    void drawAxes(String xLabel, String yLabel, boolean numbered) {
      for (int k = 0; k < categories.size(); k++) {
        picture.text(
            "",
            across(k),
            top + height + 14,
            categories.get(k),
            (int) Math.max(3, width / categories.size() / CHARACTER),
            Picture.Type.CENTRED);
      }
      for (BigDecimal tick : categories.isEmpty() ? x.ticks() : List.<BigDecimal>of()) {
        double at = across(tick.doubleValue());
        picture.line(at, top, at, top + height, GRID);
        picture.text("", at, top + height + 14, Axis.label(tick), 14, Picture.Type.CENTRED);
      }
      for (BigDecimal tick : y.ticks()) {
        double at = down(tick.doubleValue());
        picture.line(left, at, left + width, at, GRID);
        picture.text(
            "", left - 4, at + 4, numbered ? Axis.label(tick) : "", 14, Picture.Type.RIGHT);
      }
      picture.box("", left, top, width, height, Picture.Pen.line("#888888", 1));
      picture.text("", left + width / 2, top + height + 2 * LINE, xLabel, 60, Picture.Type.CENTRED);
      picture.text(
          "", 13, top + height / 2, yLabel, 40, new Picture.Type(11, false, 0.5, 90, "#222222"));
    }

    /** The bands lie under all lines, and the lines that stand out on top. */
    void draw(List<Trace> traces) {
      for (Trace trace : traces) {
        List<Point> banded = trace.points().stream().filter(point -> point.band() >= 0).toList();
        if (banded.stream().anyMatch(point -> point.band() > 0)) {
          trace.drawBand(
              picture, Stream.concat(edge(banded, 1), edge(Lists.reverse(banded), -1)).toList());
        }
      }
      traces.stream()
          .sorted(Comparator.comparingDouble(Trace::weight))
          .forEach(trace -> trace.through(edge(trace.points(), 0).toList()).draw(picture));
    }

    private Stream<Point> edge(List<Point> points, int side) {
      return points.stream()
          .map(
              point ->
                  new Point(
                      across(point.x()), down(point.y() + (side == 0 ? 0 : side * point.band()))));
    }
  }
}
