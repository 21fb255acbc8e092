package org.robustls.core.internal.io;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.robustls.core.internal.text.Text;

/** CSV as robustls writes it. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+@-].*");

  private Csv() {}

  /** A spreadsheet would run text that begins like a formula; an apostrophe keeps it text. */
  public static String text(String value) {
    return !value.isEmpty() && FORMULA.matcher(value).matches() ? "'" + value : value;
  }

  public static String number(@Nullable Double value) {
    return value == null || !Double.isFinite(value) ? "" : Text.exact(value);
  }

  public static void write(Path file, List<String> header, Consumer<Consumer<List<String>>> rows) {
    AtomicFiles.write(file, out -> write(out, header, rows));
  }

  public static void write(Writer out, List<String> header, Consumer<Consumer<List<String>>> rows)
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
