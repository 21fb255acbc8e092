package org.robustls.data.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.Suggestions;
import org.robustls.core.internal.Text;

/** Turns a sheet of an xlsx workbook into records. */
final class Workbooks {
  private static final Pattern DATE_FORMAT = Pattern.compile("[dmyhs]", Pattern.CASE_INSENSITIVE);
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

  private Workbooks() {}

  /** Reads the named sheet, or else the first that holds the expected columns. */
  static Cells read(InputStream stream, Hints hints, TableReader reader) throws IOException {
    try (ReadableWorkbook workbook = new ReadableWorkbook(stream, new ReadingOptions(true, true))) {
      List<Sheet> sheets = workbook.getSheets().toList();
      String wanted = hints.sheet();
      Sheet chosen =
          wanted == null
              ? sheets.stream()
                  .filter(sheet -> holdsExpected(sheet, hints))
                  .findFirst()
                  .orElse(sheets.get(0))
              : sheets.stream()
                  .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          Suggestions.unknown(
                              "sheet", wanted, sheets.stream().map(Sheet::getName).toList()));
      if (wanted == null && sheets.size() > 1) {
        reader.note(
            "read the sheet '"
                + Text.shorten(chosen.getName())
                + "' of "
                + sheets.size()
                + "; --sheet chooses another");
      }
      try (Stream<Row> rows = chosen.openStream()) {
        return reader.collect(rows.map(Workbooks::line).iterator(), true, CellText.Mark.POINT);
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InvalidInputException(
          "this is a zip file, but not a readable xlsx workbook ("
              + e.getMessage()
              + "); unpack it, or save it as CSV",
          e);
    }
  }

  private static boolean holdsExpected(Sheet sheet, Hints hints) {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.limit(TableReader.SEARCHED_LINES)
          .map(Workbooks::line)
          .anyMatch(
              line ->
                  hints.expected().isEmpty()
                      ? !line.isBlank()
                      : line.matches(hints.expected()) > 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Line line(Row row) {
    return new Line(
        row.getRowNum(),
        IntStream.range(0, row.getCellCount())
            .mapToObj(j -> row.getOptionalCell(j).map(Workbooks::text).orElse(""))
            .toList());
  }

  private static String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
      if ((id >= 14 && id <= 22)
          || DATE_FORMAT
              .matcher(
                  LITERALS.matcher(Objects.toString(cell.getDataFormatString(), "")).replaceAll(""))
              .find()) {
        return LocalDate.of(1899, 12, 30).plusDays(number.longValue()).toString();
      }
      String exact = Text.exact(number.doubleValue());
      // A fourth decimal keeps a stored 1.234 from being taken for thousands.
      return exact.matches("-?[1-9]\\d{0,2}\\.\\d{3}") ? exact + "0" : exact;
    }
    return cell.getValue() instanceof Boolean flag
        ? (flag ? "TRUE" : "FALSE")
        : CellText.trim(
            Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), "")));
  }
}
