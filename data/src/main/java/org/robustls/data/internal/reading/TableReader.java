package org.robustls.data.internal.reading;

import com.google.common.base.Throwables;
import com.google.common.io.CountingInputStream;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.parquet.ParquetFile;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Dialect;
import org.robustls.data.internal.xlsx.Workbook;

/** Unpacks a table, tells its format from its first bytes, and words whatever goes wrong. */
public final class TableReader {
  private static final int HEAD = 1024;

  private TableReader() {}

  /** The size in bytes, for progress, is −1 if unknown. */
  public static Cells read(InputStream raw, String source, long size, Hints hints) {
    CountingInputStream counted = new CountingInputStream(raw);
    Runnable tick = () -> hints.progress().update("reading", counted.getCount(), size);
    try {
      return unpack(counted, true, new TableBuilder(source, hints, tick), hints);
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

  private static Cells unpack(
      InputStream packed, boolean mayBeGzip, TableBuilder table, Hints hints) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(packed, HEAD);
    byte[] magic = stream.readNBytes(HEAD);
    stream.unread(magic);
    if (mayBeGzip && DelimitedText.startsWith(magic, 0x1F, 0x8B)) {
      return unpack(new Gzip(stream), false, table, hints);
    }
    if (DelimitedText.startsWith(magic, 'P', 'K', 3, 4)) {
      return fromWorkbook(new Workbook(stream.readAllBytes()), table, hints);
    }
    if (ParquetFile.is(magic)) {
      return fromParquet(
          new ParquetFile(stream.readAllBytes(), hints.fitted().takesAsStored(), table::note),
          table);
    }
    if (DelimitedText.startsWith(magic, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InvalidInputException(
          "this is an old or encrypted Excel file; save it as xlsx or CSV");
    }
    DelimitedText text = new DelimitedText(stream, hints, table::note);
    return table.build(
        text.lines(),
        Optional.of(text),
        new Dialect(text.delimiter, hints.encoding(), null, hints.headerLine()));
  }

  private static Cells fromParquet(ParquetFile file, TableBuilder table) {
    FilledLines.requireWithinLimits(file.rowCount(), file.columns().size());
    return table.buildTyped(file.columns(), file.rows());
  }

  private static Cells fromWorkbook(Workbook workbook, TableBuilder table, Hints hints)
      throws IOException {
    Workbook.Sheet sheet = chosenSheet(workbook, hints);
    if (hints.sheet() == null && workbook.sheets().size() > 1) {
      table.note(
          "read the sheet '"
              + Text.shorten(sheet.name())
              + "' of "
              + workbook.sheets().size()
              + "; --sheet chooses another");
    }
    return table.build(
        workbook.rows(sheet, table::note),
        Optional.empty(),
        new Dialect(null, null, sheet.name(), hints.headerLine()));
  }

  /** The named sheet, else the first with the expected columns: the model's, visible, hidden. */
  private static Workbook.Sheet chosenSheet(Workbook workbook, Hints hints) {
    String wanted = hints.sheet();
    if (wanted != null) {
      return workbook.sheets().stream()
          .filter(sheet -> sheet.name().equalsIgnoreCase(wanted))
          .findFirst()
          .orElseThrow(
              () ->
                  Suggestions.unknown(
                      "sheet",
                      wanted,
                      workbook.sheets().stream().map(Workbook.Sheet::name).toList()));
    }
    List<Workbook.Sheet> preferred =
        workbook.sheets().stream()
            .sorted(
                Comparator.comparing(
                        (Workbook.Sheet sheet) -> !sheet.name().equals(hints.fitted().sheet()))
                    .thenComparing(Workbook.Sheet::hidden))
            .toList();
    Workbook.Sheet best = preferred.get(0);
    long most = -1;
    for (int k = 0;
        preferred.size() > 1 && k < preferred.size() && most < hints.expected().size();
        k++) {
      FilledLines lines = new FilledLines(workbook.rows(preferred.get(k), note -> {}));
      long matches =
          lines.hasNext() ? FirstLines.of(lines, hints).header().matches(hints.expected()) : -1;
      if (matches > most) {
        most = matches;
        best = preferred.get(k);
      }
    }
    return best;
  }
}
