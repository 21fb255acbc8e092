package org.robustls.data.internal.reading;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellReference;
import org.robustls.data.internal.table.CellText.Mark;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Dialect;
import org.robustls.data.internal.table.Line;
import org.robustls.data.internal.table.MissingValues;
import org.robustls.data.internal.table.TypedColumn;

/** Turns lines into columns in one pass, whether they come from text or from a sheet. */
final class TableBuilder {
  private static final int ROWS_BETWEEN_TICKS = 4096;
  private static final Pattern ROW_LABELS =
      Pattern.compile("|Unnamed: 0|\\.\\.\\.1|rownames|row\\.names");

  private final String source;
  private final Hints hints;
  private final Runnable tick;
  private final MissingValues missing;
  private final Map<String, ColumnBuilder> kept = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<ColumnBuilder> builders = new ArrayList<>();
  private final IntStream.Builder lineNumbers = IntStream.builder();
  private List<TypedColumn> types = List.of();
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
    FirstLines found = FirstLines.of(lines, hints);
    boolean headless = isHeadless(found);
    FirstLines opening =
        headless ? found.belowMadeUpNames() : HeaderRows.joined(found, hints, missing, this::note);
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
    Footnotes end = new Footnotes(checked, named, missing);
    Iterators.concat(opening.body().iterator(), lines).forEachRemaining(end::add);
    if (source.isPresent()) {
      DelimitedText rest = source.get();
      new FilledLines(
              rest.rest(shape(rest.delimiter), (block, first) -> add(block, first, rest, end)))
          .forEachRemaining(end::add);
    }
    List<Line> below =
        end.finish(
            line -> text && isRagged(line, named),
            j -> j < builders.size() && builders.get(j).holdsOnlyNumbers());
    if (!below.isEmpty()) {
      note(
          "the text from line "
              + below.get(0).number()
              + " on, '"
              + Text.shorten(below.get(0).cell(below.get(0).firstFilled()))
              + "', is taken for a footnote and is left out");
    }
    FilledLines.requireWithinLimits(count, names.size());
    return finish(dialect.withUnnamedColumns(headless ? names.size() : 0));
  }

  /** For a format that names and types its columns, so that every line is a row. */
  Cells buildTyped(List<TypedColumn> columns, Iterator<Line> rows) {
    types = columns;
    startColumns(columns.stream().map(TypedColumn::name).toList());

    rows.forEachRemaining(line -> add(line));
    return finish(Dialect.UNKNOWN);
  }

  private Block.Shape shape(char delimiter) {
    BitSet asText = new BitSet();
    IntStream.range(0, builders.size()).forEach(j -> asText.set(j, builders.get(j).wantsText()));

    return new Block.Shape(delimiter, builders.size(), asText, missing);
  }

  private void add(Block block, int firstLine, DelimitedText text, Footnotes end) {
    end.flush();
    for (int j = 0; j < builders.size(); j++) {
      Block.Part part = block.parts[j];
      builders.get(j).add(part, index -> text.cell(block.text(part, index)), firstLine);
    }
    IntStream.range(firstLine, firstLine + block.rows).forEach(lineNumbers);
    count += block.rows;
    FilledLines.requireWithinLimits(count, builders.size());
    end.add(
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

  private boolean isHeadless(FirstLines opening) {
    return hints.headless()
        || (hints.fitted().unnamedColumns() > 0
            && hints.headerLine() == 0
            && opening.header().matches(hints.expected()) == 0);
  }

  private List<String> madeUpNames(FirstLines opening) {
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

  private List<String> names(FirstLines opening, boolean text) {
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

  private boolean hasFittedNames(FirstLines opening) {
    return !hints.fitted().numbers().isEmpty()
        && opening.header().matches(hints.expected()) == hints.expected().size();
  }

  private void startColumns(List<String> names) {

    Set<String> categorical =
        hints.categorical().stream().map(Cells::key).collect(Collectors.toSet());
    Predicate<String> asStored = hints.fitted().takesAsStored();
    for (String name : names) {
      String key = Cells.key(name);
      builders.add(
          new ColumnBuilder(
              name,
              categorical.contains(key),
              hints.levels().getOrDefault(key, List.of()),
              types.isEmpty() ? missing : missing.inColumn(types.get(builders.size())),
              asStored.test(name)));
    }
    for (String name : hints.texts()) {
      int position =
          names.contains(name)
              ? names.indexOf(name)
              : names.stream().map(Cells::key).toList().indexOf(Cells.key(name));
      if (position < 0) {
        throw Suggestions.unknown("column", name, names.stream().map(Text::shorten).toList());
      }
      builders.get(position).keepText();
      kept.put(name, builders.get(position));
    }
  }

  private boolean isRagged(Line line, int least) {
    return line.cells().size() < least || !line.isBlankFrom(builders.size());
  }

  private void requireWidth(Line line, int least) {
    if (isRagged(line, least)) {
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
    List<DecimalClues> clues =
        builders.stream()
            .map(builder -> fitted.get(Cells.key(builder.name())))
            .map(before -> before == null ? tableClues : tableClues.withFitted(before.decimal()))
            .toList();
    int[] lines = withoutTotals(clues, lineNumbers.build().toArray());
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
        Column column = builder.build(clues.get(j), lines);
        columns.add(types.isEmpty() ? column : withNotes(column, types.get(j)));
        notations.put(builder.name(), builder.notation(clues.get(j)));
      }
    }
    Cells cells =
        new Cells(
            source,
            columns,
            lines,
            List.copyOf(notes),
            hints.missing(),
            dialect.withNumbers(notations),
            ImmutableMap.copyOf(Maps.transformValues(kept, ColumnBuilder::texts)));
    hints.categorical().forEach(cells::column);
    return cells;
  }

  /** Takes them out of every column, and returns the lines of the other rows. */
  private int[] withoutTotals(List<DecimalClues> clues, int[] lines) {
    NavigableMap<Integer, String> labels = new TreeMap<>();
    List<IntToDoubleFunction> numbers = new ArrayList<>();
    for (int j = 0; j < builders.size(); j++) {
      ColumnBuilder builder = builders.get(j);
      builder.labelsOfTotals().forEach(labels::putIfAbsent);
      boolean rowLabels = j == 0 && ROW_LABELS.matcher(builder.name()).matches();
      if (builder.numbers().count() > 1 && !rowLabels) {
        numbers.add(builder.numbersByRow(clues.get(j)));
      }
    }
    Totals totals = new Totals(numbers, lines.length, labels);
    if (!totals.doubtful().isEmpty()) {
      int row = totals.doubtful().get(0);
      note(
          new CellReference(labels.getOrDefault(row, ""), lines[row])
              + " is no sum of other rows, so it is kept as data; if it is a total, delete it");
    }
    BitSet found = totals.rows();
    if (found.isEmpty()) {
      return lines;
    }
    int first = lines[found.nextSetBit(0)];
    note(
        found.cardinality() == 1
            ? "line " + first + " holds totals and is left out"
            : "line "
                + first
                + " and "
                + (found.cardinality() - 1)
                + " more hold totals and are left out");
    int[] rest = Vectors.where(lines.length, row -> !found.get(row));
    builders.forEach(builder -> builder.keepOnly(rest));
    return Arrays.stream(rest).map(row -> lines[row]).toArray();
  }

  private static Column withNotes(Column column, TypedColumn type) {
    return column.withNotes(
        column.type() == Column.Type.NUMERIC && type.text()
            ? List.of(
                Column.label(column.name())
                    + " is stored as text, but read as numbers; if they are codes, name it in"
                    + " --categorical")
            : type.notes());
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
