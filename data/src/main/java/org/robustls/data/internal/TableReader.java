package org.robustls.data.internal;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterators;
import com.google.common.io.CountingInputStream;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.Text;

/** Reads a table in one pass: unpacks it, finds its header, and hands each cell to its column. */
public final class TableReader {
  static final int SEARCHED_LINES = 100;
  private static final int MOST_ROWS = 100_000_000;
  private static final Pattern ROW_LABELS =
      Pattern.compile("|Unnamed: 0|\\.\\.\\.1|rownames|row\\.names");
  private static final Pattern TOTAL =
      Pattern.compile("(grand )?totals?:?|sum:?", Pattern.CASE_INSENSITIVE);

  private final String source;
  private final Hints hints;
  private final Runnable tick;
  private final List<String> notes = new ArrayList<>();
  private String delimiter = ",";

  private TableReader(String source, Hints hints, Runnable tick) {
    this.source = source;
    this.hints = hints;
    this.tick = tick;
  }

  /** The size in bytes, for progress, is −1 if unknown. */
  public static Cells read(InputStream raw, String source, long size, Hints hints) {
    CountingInputStream counted = new CountingInputStream(raw);
    try {
      return new TableReader(
              source, hints, () -> hints.progress().update("reading", counted.getCount(), size))
          .unpack(counted, true);
    } catch (InvalidInputException e) {
      throw e.at(source);
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      Throwable cause = Throwables.getRootCause(e);
      throw new InvalidInputException(
          "cannot read "
              + source
              + ": "
              + (cause instanceof CharacterCodingException
                  ? "it is not valid text in its encoding; see --encoding"
                  : cause instanceof EOFException
                      ? "it is cut short"
                      : Text.printable(String.valueOf(cause.getMessage()))),
          e);
    } catch (OutOfMemoryError e) {
      throw new InvalidInputException(
          source
              + " does not fit in the "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of memory allowed. Raise the limit, for example with JAVA_OPTS=-Xmx8g.",
          e);
    }
  }

  private Cells unpack(InputStream packed, boolean mayBeGzip) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(packed, 4);
    byte[] magic = stream.readNBytes(4);
    stream.unread(magic);
    if (mayBeGzip && DelimitedText.startsWith(magic, 0x1F, 0x8B)) {
      // GZIPInputStream looks for a further member only if the stream claims to have bytes ready.
      return unpack(
          new GZIPInputStream(
              new FilterInputStream(stream) {
                @Override
                public int available() {
                  return 1;
                }
              },
              1 << 16),
          false);
    }
    if (DelimitedText.startsWith(magic, 'P', 'K', 3, 4)) {
      return Workbooks.read(stream, hints, this);
    }
    if (DelimitedText.startsWith(magic, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InvalidInputException(
          "this is an old or encrypted Excel file; save it as xlsx or CSV");
    }
    DelimitedText text = new DelimitedText(stream, hints);
    delimiter = String.valueOf(text.delimiter);
    return collect(
        text.lines(), false, text.delimiter == ',' ? CellText.Mark.POINT : CellText.Mark.NONE);
  }

  void note(String text) {
    notes.add(text);
  }

  static List<Line> firstLines(Iterator<Line> lines, Hints hints) {
    List<Line> first = new ArrayList<>();
    while (first.size() - SEARCHED_LINES < hints.headerLine() && lines.hasNext()) {
      Line line = lines.next();
      if (!line.isBlank()) {
        first.add(line);
      }
    }
    if (first.isEmpty()) {
      throw new InvalidInputException("the table is empty");
    }
    return first;
  }

  /** A sheet omits empty cells at the end of a row; in text, a short row is a fault. */
  Cells collect(Iterator<Line> lines, boolean ragged, CellText.Mark usualMark) {
    List<Line> first = firstLines(lines, hints);
    int at = Line.header(first, hints);
    List<Line> body = first.subList(at + 1, first.size());
    if (body.isEmpty()) {
      throw new InvalidInputException(
          "the table has no rows below its header on line " + first.get(at).number());
    }
    if (at > 0 && hints.headerLine() == 0) {
      note(
          "the header is taken from line "
              + first.get(at).number()
              + " and the lines above it are skipped; --header-line says otherwise");
    }
    List<String> names = new ArrayList<>(first.get(at).cells());
    if (!ragged && hasUnnamedRowLabels(names.size(), body)) {
      names.add(0, "");
    }
    List<ColumnBuilder> builders =
        names.stream().map(name -> new ColumnBuilder(name, hints)).toList();
    int named =
        IntStream.range(0, names.size()).filter(j -> !names.get(j).isEmpty()).max().orElse(0) + 1;
    IntStream.Builder numbers = IntStream.builder();
    Iterator<Line> rows =
        Iterators.filter(Iterators.concat(body.iterator(), lines), line -> !line.isBlank());
    for (int count = 1; rows.hasNext(); count++) {
      Line line = rows.next();
      if (!rows.hasNext()
          && line.cells().stream()
              .filter(cell -> !cell.isEmpty())
              .limit(1)
              .anyMatch(TOTAL.asMatchPredicate())) {
        note("line " + line.number() + " holds totals and is left out");
        break;
      }
      if (count > MOST_ROWS) {
        throw new InvalidInputException(
            "the table has more than " + Text.count(MOST_ROWS, "row") + ", which is the limit");
      }
      add(line, builders, ragged ? 0 : named);
      numbers.add(line.number());
      if (count % 4096 == 0) {
        tick.run();
      }
    }
    Cells cells =
        new Cells(
            source,
            columns(builders, usualMark),
            numbers.build().toArray(),
            notes,
            hints.missing());
    hints.categorical().forEach(cells::column);
    return cells;
  }

  /** R's write.table leaves the labels' column out of the header. Labels never repeat. */
  private static boolean hasUnnamedRowLabels(int width, List<Line> body) {
    return body.stream().allMatch(line -> line.cells().size() == width + 1)
        && body.stream().anyMatch(line -> !line.cells().get(width).isEmpty())
        && body.stream().map(line -> line.cells().get(0)).distinct().count() == body.size()
        && body.stream().noneMatch(line -> line.cells().get(0).matches("-\\d.*|\\d*\\.\\d+"));
  }

  private void add(Line line, List<ColumnBuilder> builders, int least) {
    List<String> cells = line.cells();
    if (cells.size() < least
        || (cells.size() > builders.size()
            && !new Line(0, cells.subList(builders.size(), cells.size())).isBlank())) {
      throw new InvalidInputException(
          "line "
              + line.number()
              + " has "
              + Text.count(cells.size(), "cell")
              + ", but the header has "
              + builders.size()
              + ". Mend that line (is a quote missing?), or see --delimiter and --header-line.");
    }
    for (int j = 0; j < builders.size(); j++) {
      String cell = j < cells.size() ? cells.get(j) : "";
      if (least > 1
          && cell.indexOf('\n') >= 0
          && cell.lines()
                  .filter(part -> part.split(Pattern.quote(delimiter), -1).length >= least)
                  .count()
              > 1) {
        throw new InvalidInputException(
            "a quote opened on line " + line.number() + " swallows the rows below it; close it");
      }
      builders.get(j).add(cell, line.number());
    }
  }

  private List<Column> columns(List<ColumnBuilder> builders, CellText.Mark usualMark) {
    List<CellText.Mark> proven =
        builders.stream().flatMap(ColumnBuilder::provenMarks).distinct().toList();
    Character given = hints.decimal();
    CellText.Mark mark =
        given != null
            ? (given == '.' ? CellText.Mark.POINT : CellText.Mark.COMMA)
            : proven.isEmpty()
                ? usualMark
                : proven.size() == 1 ? proven.get(0) : CellText.Mark.NONE;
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
        columns.add(builder.build(mark, given != null));
      }
    }
    return columns;
  }
}
