package org.robustls.data;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.data.internal.Hints;

/** Settles what {@link Table} would otherwise work out from the file. Immutable. */
public final class ReadOptions {

  private static final List<String> USUAL_MISSING =
      List.of(
          "NA", "N/A", "n.a.", "#N/A", "#NA", "<NA>", "NaN", "-NaN", "null", "None", "nil",
          "missing", "\\N", ".", "..", "-", "--", "?", "\u2013", "\u2014");

  /** Everything is detected. */
  public static final ReadOptions DETECT = new ReadOptions();

  private @Nullable Character delimiter;
  private @Nullable Character decimal;
  private @Nullable Charset encoding;
  private @Nullable String sheet;
  private int headerLine;
  private List<String> missing = USUAL_MISSING;
  private List<String> categorical = List.of();
  private List<String> expected = List.of();
  private Progress progress = Progress.NONE;

  private ReadOptions() {}

  private ReadOptions changed(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.delimiter = delimiter;
    copy.decimal = decimal;
    copy.encoding = encoding;
    copy.sheet = sheet;
    copy.headerLine = headerLine;
    copy.missing = missing;
    copy.categorical = categorical;
    copy.expected = expected;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  /** With the character between cells. */
  public ReadOptions withDelimiter(char value) {
    if ("\"\r\n".indexOf(value) >= 0) {
      throw new InvalidInputException("the delimiter cannot be a quote or a line break");
    }
    return changed(options -> options.delimiter = value);
  }

  /** With the decimal mark, a point or a comma; the other one then groups thousands. */
  public ReadOptions withDecimal(char value) {
    if (value != '.' && value != ',') {
      throw new InvalidInputException("the decimal mark must be '.' or ','");
    }
    return changed(options -> options.decimal = value);
  }

  /** With the text's encoding. */
  public ReadOptions withEncoding(Charset value) {
    return changed(options -> options.encoding = value);
  }

  /** With the name of a workbook's sheet. */
  public ReadOptions withSheet(String value) {
    return changed(options -> options.sheet = value);
  }

  /** With the line, from 1, that holds the column names. */
  public ReadOptions withHeaderLine(int value) {
    if (value < 1) {
      throw new InvalidInputException("the header line must be at least 1");
    }
    return changed(options -> options.headerLine = value);
  }

  /** With the spellings of a missing value, in any letter case. An empty cell is always missing. */
  public ReadOptions withMissing(List<String> values) {
    return changed(options -> options.missing = List.copyOf(values));
  }

  /** With columns to read as categories, whatever they hold. */
  public ReadOptions withCategorical(List<String> columns) {
    return changed(options -> options.categorical = List.copyOf(columns));
  }

  /** With names known to be in the header, which help to find it below a title. */
  public ReadOptions withExpectedColumns(List<String> columns) {
    return changed(options -> options.expected = List.copyOf(columns));
  }

  /** With a listener for the bytes read. */
  public ReadOptions withProgress(Progress value) {
    return changed(options -> options.progress = value);
  }

  /** The spellings of a missing value. */
  public List<String> missing() {
    return missing;
  }

  Hints hints() {
    return new Hints(
        delimiter, decimal, encoding, sheet, headerLine, missing, categorical, expected, progress);
  }
}
