package org.robustls.data.internal.reading;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Line;
import org.robustls.data.internal.table.MissingValues;

/** A header of two lines: names above their units, or groups above their members. */
final class HeaderRows {
  private static final Pattern BRACKETED = Pattern.compile("[(\\[].*[)\\]]");

  private HeaderRows() {}

  /** With any second line of the header joined to the first, or left out. */
  static FirstLines joined(
      FirstLines opening, Hints hints, MissingValues missing, Consumer<String> notes) {
    Optional<List<String>> completed =
        opening.at() > 0 && hints.headerLine() == 0
            ? completed(opening, hints.expected())
            : Optional.empty();
    if (completed.isEmpty() && !isSecondLine(opening, missing)) {
      return opening;
    }
    int at = opening.at() - (completed.isPresent() ? 1 : 0);
    List<Line> lines = new ArrayList<>(opening.lines());
    Line upper = lines.get(at);
    Line lower = lines.remove(at + 1);
    List<String> names = completed.orElseGet(() -> names(upper, lower, true));
    notes.accept(
        IntStream.range(0, names.size()).allMatch(j -> names.get(j).equals(upper.cell(j)))
            ? "line " + lower.number() + " is taken for a row of units, and is left out"
            : "lines " + upper.number() + " and " + lower.number() + " make the header together");
    lines.set(at, new Line(upper.number(), names));
    return new FirstLines(lines, at);
  }

  /**
   * The names, if the line above the header is its upper tier and no title: it has a name that is
   * wanted, or several, for columns that the header repeats or leaves without one.
   */
  private static Optional<List<String>> completed(FirstLines opening, List<String> wanted) {
    Line header = opening.header();
    Line above = opening.lines().get(opening.at() - 1);
    if (above.number() + 1 != header.number()
        || above.cells().size() > header.cells().size()
        || opening.body().isEmpty()) {
      return Optional.empty();
    }
    Line lowerFirst = new Line(0, names(above, header, false));
    Line upperFirst = new Line(0, names(above, header, true));
    Line both = upperFirst.matches(wanted) > lowerFirst.matches(wanted) ? upperFirst : lowerFirst;
    boolean repeats =
        header.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count()
            < header.filled();
    // Numbers without a name are R's or pandas' row labels.
    boolean lacks =
        IntStream.range(0, header.cells().size())
            .anyMatch(
                j ->
                    header.cell(j).isEmpty()
                        && !above.cell(j).isEmpty()
                        && (j > 0
                            || Double.isNaN(CellText.valueOf(opening.body().get(0).cell(j)))));
    long gain = both.matches(wanted) - header.matches(wanted);
    return gain > 0 || (gain == 0 && above.filled() > 1 && (repeats || lacks))
        ? Optional.of(both.cells())
        : Optional.empty();
  }

  /**
   * It has words, and no number, where all below it has numbers. One word alone could be a slip in
   * the first row, so it must stand in an otherwise empty line, or in brackets.
   */
  private static boolean isSecondLine(FirstLines opening, MissingValues missing) {
    List<Line> body = opening.body();
    if (body.size() < 3) {
      return false;
    }
    Line line = body.get(0);
    int overNumbers = 0;
    boolean bracketed = false;
    int own = 0;
    for (int j = 0; j < line.cells().size(); j++) {
      String cell = line.cell(j);
      if (cell.isEmpty() || missing.isSpelling(cell)) {
        continue;
      }
      int column = j;
      List<String> below =
          body.stream()
              .skip(1)
              .map(row -> row.cell(column))
              .filter(other -> !other.isEmpty() && !missing.isSpelling(other))
              .toList();
      if (!Double.isNaN(CellText.valueOf(cell))
          || WordCells.isQuantity(cell)
          || below.contains(cell)) {
        return false;
      }
      own += cell.equals(opening.header().cell(j)) ? 0 : 1;
      long numbers = below.stream().mapToDouble(CellText::valueOf).filter(Double::isFinite).count();
      if (numbers > 1 && 2 * numbers > below.size() && !cell.equals(opening.header().cell(j))) {
        overNumbers++;
        bracketed |= BRACKETED.matcher(cell).matches();
      }
    }
    return overNumbers > 1
        || (overNumbers == 1 && (bracketed || (own == 1 && opening.header().filled() > 1)));
  }

  /**
   * An upper cell over one column is its name, if the lower line may hold units. Over several, it
   * is their group, and is put in front of a lower name only if that alone is not unique.
   */
  private static List<String> names(Line upper, Line lower, boolean overUnits) {
    int width = Math.max(upper.cells().size(), lower.cells().size());
    List<String> groups = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      boolean spanned = j > 0 && upper.cell(j).isEmpty() && !lower.cell(j).isEmpty();
      groups.add(spanned && !lower.cell(j - 1).isEmpty() ? groups.get(j - 1) : upper.cell(j));
    }
    Multiset<String> sizes = HashMultiset.create(groups);
    List<String> brief = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      boolean alone = overUnits && sizes.count(groups.get(j)) == 1 && !groups.get(j).isEmpty();
      brief.add(alone || lower.cell(j).isEmpty() ? groups.get(j) : lower.cell(j));
    }
    Multiset<String> uses = HashMultiset.create(brief);
    return IntStream.range(0, width)
        .mapToObj(
            j ->
                uses.count(brief.get(j)) > 1 && !brief.get(j).equals(groups.get(j))
                    ? (groups.get(j) + " " + brief.get(j)).strip()
                    : brief.get(j))
        .toList();
  }
}
