package org.robustls.data.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Line;
import org.robustls.data.internal.table.MissingValues;

/** The first lines of a table, and which of them is the header: a title may come before it. */
record FirstLines(List<Line> lines, int at) {
  private static final int SEARCHED_LINES = 100;

  static int linesRead(Hints hints) {
    return (int)
        Math.min(
            Integer.MAX_VALUE - 1,
            (long) SEARCHED_LINES + Math.max(hints.headerLine(), hints.fitted().headerLine()));
  }

  /** Takes the first lines off the iterator. */
  static FirstLines of(FilledLines source, Hints hints) {

    List<Line> first = new ArrayList<>();
    while (first.size() < linesRead(hints) && source.hasNext()) {
      first.add(source.next());
    }
    if (first.isEmpty()) {
      throw new InvalidInputException("the table is empty");
    }
    if (hints.headerLine() > 0) {
      long above = first.stream().filter(line -> line.number() < hints.headerLine()).count();
      return new FirstLines(first, (int) Math.min(first.size() - 1, above));
    }
    long most = first.stream().mapToLong(line -> line.matches(hints.expected())).max().orElse(0);
    List<Line> named =
        first.stream().filter(line -> line.matches(hints.expected()) == most).toList();
    Line header =
        named.stream()
            .filter(line -> most > 0 && line.number() == hints.fitted().headerLine())
            .findFirst()
            .orElseGet(() -> firstWide(named));
    return new FirstLines(first, first.indexOf(header));
  }

  /** A header may lack the name of the row labels; a title fills one cell or few. */
  private static Line firstWide(List<Line> lines) {
    long widest = lines.stream().mapToLong(Line::filled).max().orElse(0);
    long least = widest <= 2 ? widest : Math.max(2, (widest + 1) / 2 + (widest > 3 ? 1 : 0));
    return lines.stream()
        .filter(
            line ->
                line.filled() >= least
                    || (widest == 2 && line.cells().size() == 2 && line.cell(0).isEmpty()))
        .findFirst()
        .orElseThrow();
  }

  /** With every line as data. */
  FirstLines belowMadeUpNames() {
    int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
    Line names = new Line(0, IntStream.rangeClosed(1, width).mapToObj(j -> "V" + j).toList());
    return new FirstLines(Stream.concat(Stream.of(names), lines.stream()).toList(), 0);
  }

  Line header() {
    return lines.get(at);
  }

  List<Line> body() {
    return lines.subList(at + 1, lines.size());
  }

  /** R's write.table leaves the labels' column out of the header. Labels never repeat. */
  boolean hasUnnamedRowLabels() {
    int width = header().cells().size();
    return body().stream().allMatch(line -> line.cells().size() == width + 1)
        && body().stream().anyMatch(line -> !line.cell(width).isEmpty())
        && body().stream().map(line -> line.cell(0)).distinct().count() == body().size()
        && body().stream().noneMatch(line -> line.cell(0).matches("-\\d.*|\\d*\\.\\d+"));
  }

  /**
   * Whether the supposed header is a row like the others: numbers over numbers of their size, and
   * words over words. Names that count up, as years and pandas' 0, 1, 2 do, make a header.
   */
  boolean lacksHeader() {
    List<Double> numbers = new ArrayList<>();
    int alike = 0;
    int words = 0;
    boolean wordRecurs = false;
    for (int j = 0; j < header().cells().size(); j++) {
      String cell = header().cell(j);
      List<String> others = othersIn(j);
      double[] values =
          others.stream()
              .mapToDouble(CellText::valueOf)
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      double value = CellText.valueOf(cell);
      if (Double.isFinite(value)) {
        numbers.add(value);
        alike += isNear(value, values) ? 1 : 0;
      } else if (others.contains(cell) || MissingValues.isUsual(cell)) {
        wordRecurs |= others.contains(cell);
      } else if (2 * values.length > others.size()) {
        return false;
      } else {
        words++;
      }
    }
    return 2 * alike > numbers.size()
        && (words == 0 || wordRecurs || numbers.size() > 1)
        && (wordRecurs || !countsUp(numbers));
  }

  private List<String> othersIn(int column) {
    return IntStream.range(0, lines.size())
        .filter(i -> i != at)
        .mapToObj(i -> lines.get(i).cell(column))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static boolean isNear(double value, double[] sorted) {
    if (sorted.length == 0) {
      return false;
    }
    double range = sorted[sorted.length - 1] - sorted[0];
    // A name is seldom a fraction, so one may lie further out and still be data.
    double reach = value == Math.rint(value) ? range : 10 * range;
    return value >= sorted[0] - reach && value <= sorted[sorted.length - 1] + reach;
  }

  private static boolean countsUp(List<Double> numbers) {
    double step = numbers.size() > 2 ? numbers.get(1) - numbers.get(0) : 1;
    return numbers.size() > 1
        && step > 0
        && IntStream.range(1, numbers.size())
            .allMatch(k -> numbers.get(k) - numbers.get(k - 1) == step);
  }
}
