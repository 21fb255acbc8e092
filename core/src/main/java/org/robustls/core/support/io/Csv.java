package org.robustls.core.support.io;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.text.Text;

/** CSV as robustls writes it. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+@-].*");

  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("\\s*[+-][.,]?\\d[\\d.,]*(?:[eE][+-]?\\d+)?%?\\s*");

  private Csv() {}

  /** A spreadsheet would run text that begins like a formula; an apostrophe keeps it text. */
  public static String text(String value) {
    return !value.isEmpty() && FORMULA.matcher(value).matches() ? "'" + value : value;
  }

  /** As {@link #text}, but a negative number is no formula, and stays as it is. */
  public static String cell(String value) {
    return SIGNED_NUMBER.matcher(value).matches() ? value : text(value);
  }

  public static String number(@Nullable Double value) {
    return value == null || !Double.isFinite(value) ? "" : Text.exact(value);
  }

  public static OutputFile.Content table(
      List<String> header, Consumer<Consumer<List<String>>> rows) {
    return out -> write(out, header, rows);
  }

  private static void write(Writer out, List<String> header, Consumer<Consumer<List<String>>> rows)
      throws IOException {
    CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out).writeRecord(header);
    try {
      rows.accept(csv::writeRecord);
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    csv.flush();
  }
}
