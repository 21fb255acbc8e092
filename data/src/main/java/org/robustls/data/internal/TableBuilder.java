package org.robustls.data.internal;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.text.Text;
import org.robustls.data.internal.CellText.Mark;

/** Turns lines into columns in one pass, whether they come from text or from a sheet. */
final class TableBuilder {
  private static final int ROWS_BETWEEN_TICKS = 4096;
  private static final Pattern ROW_LABELS =
      Pattern.compile("|Unnamed: 0|\\.\\.\\.1|rownames|row\\.names");
  private static final Pattern TOTAL =
      Pattern.compile("(grand )?totals?:?|sum:?", Pattern.CASE_INSENSITIVE);

  private final String source;
  private final Hints hints;
  private final Runnable tick;
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<ColumnBuilder> builders = new ArrayList<>();

  TableBuilder(String source, Hints hints, Runnable tick) {
    this.source = source;
    this.hints = hints;
    this.tick = tick;
  }

  void note(String text) {
    notes.add(text);
  }

  Cells build(Iterator<Line> all, Dialect dialect) {
    FilledLines lines = new FilledLines(all);
    Opening opening = Opening.of(lines, hints);
    // A sheet omits empty cells at the end of a row; in text, a short row is a fault.
    boolean text = dialect.delimiter() != null;
    List<String> names = names(opening, text);
    startColumns(names);
    int named =
        IntStream.range(0, names.size()).filter(j -> !names.get(j).isEmpty()).max().orElse(0) + 1;
    IntStream.Builder numbers = IntStream.builder();
    Iterator<Line> rows = Iterators.concat(opening.body().iterator(), lines);
    for (int count = 1; rows.hasNext(); count++) {
      Line line = rows.next();
      if (!rows.hasNext() && holdsTotals(line)) {
        note("line " + line.number() + " holds totals and is left out");
        break;
      }
      if (text) {
        requireWidth(line, named);
      } else if (line.cells().size() > names.size()) {
        note("the cells to the right of the header have no name and are left out");
      }
      for (int j = 0; j < builders.size(); j++) {
        builders.get(j).add(line.cell(j), line.stored().get(j), line.number());
      }
      numbers.add(line.number());
      if (count % ROWS_BETWEEN_TICKS == 0) {
        tick.run();
      }
    }
    Cells cells = finish(numbers.build().toArray(), dialect);
    hints.categorical().forEach(cells::column);
    return cells;
  }

  private List<String> names(Opening opening, boolean text) {
    int line = opening.header().number();
    if (opening.body().isEmpty()) {
      throw new InvalidInputException("the table has no rows below its header on line " + line);
    }
    if (hints.headerLine() == 0 && !hasFittedNames(opening) && opening.lacksHeader()) {
      throw new InvalidInputException(
          "the table seems to have no header: line "
              + line
              + " holds data like the others. Add a line of column names at the top or, if these"
              + " are the names, give --header-line "
              + line
              + ".");
    }
    if (opening.at() > 0 && hints.headerLine() == 0) {
      note(
          "the header is taken from line "
              + line
              + " and the lines above it are skipped; --header-line says otherwise");
    }
    List<String> names = new ArrayList<>(opening.header().cells());
    if (text && opening.hasUnnamedRowLabels()) {
      names.add(0, "");
    }
    return names;
  }

  private boolean hasFittedNames(Opening opening) {
    return !hints.fitted().numbers().isEmpty()
        && opening.header().matches(hints.expected()) == hints.expected().size();
  }

  private void startColumns(List<String> names) {
    MissingValues missing = new MissingValues(hints.missing(), hints.missingGiven());
    Set<String> categorical =
        hints.categorical().stream().map(Cells::key).collect(Collectors.toSet());
    for (String name : names) {
      String key = Cells.key(name);
      builders.add(
          new ColumnBuilder(
              name,
              categorical.contains(key),
              hints.levels().getOrDefault(key, List.of()),
              missing));
    }
  }

  private static boolean holdsTotals(Line line) {
    return line.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(TOTAL.asMatchPredicate());
  }

  private void requireWidth(Line line, int least) {
    if (line.cells().size() < least || !line.isBlankFrom(builders.size())) {
      throw new InvalidInputException(
          "line "
              + line.number()
              + " has "
              + Text.count(line.cells().size(), "cell")
              + ", but the header has "
              + builders.size()
              + ". Mend that line (is a quote missing?), or see --delimiter and --header-line.");
    }
  }

  private Cells finish(int[] lines, Dialect dialect) {
    DecimalClues tableClues = decimalClues(dialect.delimiter());
    Map<String, Dialect.Notation> fitted = hints.fitted().numbersByKey();
    Map<String, Dialect.Notation> notations = new HashMap<>();
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < builders.size(); j++) {
      ColumnBuilder builder = builders.get(j);
      if (builder.name().isEmpty() && builder.isEmpty()) {
        continue;
      }
      if (columns.isEmpty() && ROW_LABELS.matcher(builder.name()).matches()) {
        note("column " + (j + 1) + " holds row labels and is left out");
      } else if (builder.name().isEmpty()) {
        note("column " + (j + 1) + " has no name and is left out");
      } else {
        Dialect.Notation before = fitted.get(Cells.key(builder.name()));
        DecimalClues clues = before == null ? tableClues : tableClues.withFitted(before.decimal());
        columns.add(builder.build(clues));
        notations.put(builder.name(), builder.notation(clues));
      }
    }
    return new Cells(
        source,
        columns,
        lines,
        List.copyOf(notes),
        hints.missing(),
        dialect.withNumbers(notations));
  }

  private DecimalClues decimalClues(@Nullable Character delimiter) {
    List<Mark> proven =
        builders.stream().flatMap(builder -> builder.numbers().provenMarks()).distinct().toList();
    Character given = hints.decimal();
    return new DecimalClues(
        given == null ? Mark.NONE : given == '.' ? Mark.POINT : Mark.COMMA,
        proven.size() == 1 ? proven.get(0) : Mark.NONE,
        Mark.NONE,
        proven.isEmpty() && (delimiter == null || delimiter == ',') ? Mark.POINT : Mark.NONE);
  }
}
