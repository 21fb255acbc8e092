package org.robustls.data.internal;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.text.Suggestions;
import org.robustls.core.internal.text.Text;
import org.robustls.data.internal.CellText.Mark;

/** Turns lines into columns in one pass, whether they come from text or from a sheet. */
final class TableBuilder {
  private static final int ROWS_BETWEEN_TICKS = 4096;
  private static final Pattern ROW_LABELS =
      Pattern.compile("|Unnamed: 0|\\.\\.\\.1|rownames|row\\.names");

  private final String source;
  private final Hints hints;
  private final Runnable tick;
  private final MissingValues missing;
  private final Map<String, List<String>> kept = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<ColumnBuilder> builders = new ArrayList<>();
  private final IntStream.Builder lineNumbers = IntStream.builder();
  private List<String> typedAsText = List.of();
  private int count;

  TableBuilder(String source, Hints hints, Runnable tick) {
    this.source = source;
    this.hints = hints;
    this.tick = tick;
    missing = new MissingValues(hints.missing(), hints.missingGiven());
  }

  void note(String text) {
    notes.add(text);
  }

  /** The text, if the lines come from one, may have more of them. */
  Cells build(Iterator<Line> all, Optional<DelimitedText> source, Dialect dialect)
      throws IOException {
    FilledLines lines = new FilledLines(all);
    Opening found = Opening.of(lines, hints);
    boolean headless = isHeadless(found);
    Opening opening = headless ? found.belowMadeUpNames() : found;
    // A sheet omits empty cells at the end of a row; in text, a short row is a fault.
    boolean text = source.isPresent();
    List<String> names = headless ? madeUpNames(opening) : names(opening, text);
    startColumns(names);

    int named =
        IntStream.range(0, names.size()).filter(j -> !names.get(j).isEmpty()).max().orElse(0) + 1;

    Consumer<Line> checked =
        line -> {
          if (text) {
            requireWidth(line, named);
          } else if (line.cells().size() > names.size()) {
            note("the cells to the right of the header have no name and are left out");
          }
          add(line);
        };
    LastLine last = new LastLine(checked);
    Iterators.concat(opening.body().iterator(), lines).forEachRemaining(last::replace);
    if (source.isPresent()) {
      DelimitedText rest = source.get();
      new FilledLines(
              rest.rest(shape(rest.delimiter), (block, first) -> add(block, first, rest, last)))
          .forEachRemaining(last::replace);
    }
    last.leaveOutIfTotals()
        .ifPresent(line -> note("line " + line + " holds totals and is left out"));
    FilledLines.requireWithinLimits(count, names.size());
    return finish(dialect.withUnnamedColumns(headless ? names.size() : 0));
  }

  /** For a format that names and types its columns, so that every line is a row. */
  Cells buildTyped(List<String> names, List<String> textColumns, Iterator<Line> rows) {
    typedAsText = textColumns;
    startColumns(names);

    rows.forEachRemaining(line -> add(line));
    return finish(Dialect.UNKNOWN);
  }

  private Block.Shape shape(char delimiter) {
    BitSet asText = new BitSet();
    IntStream.range(0, builders.size()).forEach(j -> asText.set(j, builders.get(j).wantsText()));

    return new Block.Shape(delimiter, builders.size(), asText, missing);
  }

  private void add(Block block, int firstLine, DelimitedText text, LastLine last) {
    last.flush();
    for (int j = 0; j < builders.size(); j++) {
      Block.Part part = block.parts[j];
      builders.get(j).add(part, index -> text.cell(block.text(part, index)), firstLine);
    }
    IntStream.range(firstLine, firstLine + block.rows).forEach(lineNumbers);
    count += block.rows;
    FilledLines.requireWithinLimits(count, builders.size());
    last.replace(
        new Line(
            firstLine + block.rows,
            IntStream.range(0, builders.size())
                .mapToObj(j -> text.cell(block.text(block.lastLine, j)))
                .toList()));
    tick.run();
  }

  private void add(Line line) {
    for (int j = 0; j < builders.size(); j++) {
      builders.get(j).add(line.cell(j), line.stored().get(j), line.number());
    }

    lineNumbers.add(line.number());
    if (++count % ROWS_BETWEEN_TICKS == 0) {
      tick.run();
    }
  }

  private boolean isHeadless(Opening opening) {
    return hints.headless()
        || (hints.fitted().unnamedColumns() > 0
            && hints.headerLine() == 0
            && opening.header().matches(hints.expected()) == 0);
  }

  private List<String> madeUpNames(Opening opening) {
    List<String> names = opening.header().cells();
    int fitted = hints.fitted().unnamedColumns();
    if (fitted > 0 && fitted != names.size()) {
      throw new InvalidInputException(
          "the model's table had "
              + fitted
              + " columns and no header, and this one has "
              + names.size()
              + ", so they cannot be matched. Add a header that names them V1, V2 and so on, as in"
              + " the model.");
    }
    return names;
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
              + " holds data like the others. Give --no-header to call the columns V1, V2 and so on"
              + " or, if these are the names, give --header-line "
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
    for (String name : hints.texts()) {
      int position =
          names.contains(name)
              ? names.indexOf(name)
              : names.stream().map(Cells::key).toList().indexOf(Cells.key(name));
      if (position < 0) {
        throw Suggestions.unknown("column", name, names.stream().map(Text::shorten).toList());
      }
      kept.put(name, builders.get(position).keepText());
    }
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

  private Cells finish(Dialect dialect) {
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
        columns.add(withTypeNote(builder.build(clues)));
        notations.put(builder.name(), builder.notation(clues));
      }
    }
    Cells cells =
        new Cells(
            source,
            columns,
            lineNumbers.build().toArray(),
            List.copyOf(notes),
            hints.missing(),
            dialect.withNumbers(notations),
            ImmutableMap.copyOf(Maps.transformValues(kept, List::copyOf)));
    hints.categorical().forEach(cells::column);
    return cells;
  }

  private Column withTypeNote(Column column) {
    return column.type() == Column.Type.NUMERIC && typedAsText.contains(column.name())
        ? column.withNotes(
            List.of(
                Column.label(column.name())
                    + " is stored as text, but read as numbers; if they are codes, name it in"
                    + " --categorical"))
        : column;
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
