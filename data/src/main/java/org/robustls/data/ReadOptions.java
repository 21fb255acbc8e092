package org.robustls.data;

import de.siegmar.fastcsv.reader.CsvReader;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Suggestions;
import org.robustls.data.internal.reading.Hints;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Dialect;
import org.robustls.data.internal.table.MissingValues;

/** Settles what {@link Table} would otherwise work out from the file. Immutable. */
public final class ReadOptions {

  private static final Map<String, Character> CHARACTERS =
      Map.of("tab", '\t', "\\t", '\t', "space", ' ', "comma", ',', "semicolon", ';', "point", '.');

  /** The options that {@link #with} takes as text, named as on the command line. */
  public static final List<String> NAMES =
      List.of("categorical", "missing", "delimiter", "decimal", "encoding", "header-line", "sheet");

  /** Everything is detected. */
  public static final ReadOptions DETECT = new ReadOptions();

  private @Nullable Character delimiter;
  private @Nullable Character decimal;
  private @Nullable Charset encoding;
  private @Nullable String sheet;
  private int headerLine;
  private @Nullable List<String> missing;
  private Dialect fitted = Dialect.UNKNOWN;
  private Map<String, List<String>> levels = Map.of();
  private List<String> categorical = List.of();
  private List<String> expected = List.of();
  private List<String> labels = List.of();
  private List<String> texts = List.of();
  private boolean headless;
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
    copy.fitted = fitted;
    copy.levels = levels;
    copy.categorical = categorical;
    copy.expected = expected;
    copy.labels = labels;
    copy.texts = texts;
    copy.headless = headless;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  /**
   * With the character between cells.
   *
   * @throws InvalidInputException if it is a quote or a line break
   */
  public ReadOptions withDelimiter(char value) {
    if ("\"\r\n".indexOf(value) >= 0) {
      throw new InvalidInputException("the delimiter cannot be a quote or a line break");
    }
    return changed(options -> options.delimiter = value);
  }

  /**
   * With the decimal mark, a point or a comma; the other one then groups thousands.
   *
   * @throws InvalidInputException unless it is a point or a comma
   */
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

  /**
   * With the line, from 1, that holds the column names.
   *
   * @throws InvalidInputException if it is below 1
   */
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

  /** For a table whose first line holds data. Its columns are named V1, V2 and so on, as in R. */
  public ReadOptions withoutHeader() {
    return changed(options -> options.headless = true);
  }

  /** With columns whose cells are also kept as they are written, for {@link Table#text}. */
  public ReadOptions withText(List<String> columns) {
    return changed(options -> options.texts = List.copyOf(columns));
  }

  /** With categories that stay so whatever {@link #withCategorical} is given. */
  ReadOptions withLabels(List<String> columns) {
    return changed(options -> options.labels = List.copyOf(columns));
  }

  /** With a listener for the bytes read. */
  public ReadOptions withProgress(Progress value) {
    return changed(options -> options.progress = value);
  }

  /**
   * With one of {@link #NAMES} set from text, as its flag would set it.
   *
   * @throws InvalidInputException if the name or the value is not understood
   */
  public ReadOptions with(String name, String value) {
    try {
      return switch (name) {
        case "categorical" -> withCategorical(list(value));
        case "missing" -> withMissing(list(value));
        case "delimiter" -> withDelimiter(character(value));
        case "decimal" -> withDecimal(character(value));
        case "encoding" -> withEncoding(Dialect.charset(value));
        case "header-line" ->
            value.equals("none")
                ? withoutHeader()
                : withHeaderLine((int) Numbers.whole(value, 1, 1_000_000));
        case "sheet" -> withSheet(value);
        default -> throw Suggestions.unknown("reading option", name, NAMES);
      };
    } catch (InvalidInputException e) {
      throw e.at(name);
    }
  }

  private static List<String> list(String value) {
    return CsvReader.builder()
        .allowExtraCharsAfterClosingQuote(true)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .ofCsvRecord(value)
        .stream()
        .flatMap(record -> record.getFields().stream())
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static char character(String value) {
    if (value.length() != 1 && !CHARACTERS.containsKey(value)) {
      throw new InvalidInputException(
          "must be one character, or tab, space, comma, semicolon or point");
    }
    return CHARACTERS.getOrDefault(value, value.charAt(0));
  }

  /** The spellings of a missing value. */
  public List<String> missing() {
    return missing == null ? MissingValues.USUAL : missing;
  }

  /** With a model's dialect, and its categories by column. */
  ReadOptions asFitted(Dialect dialect, Map<String, List<String>> categories) {
    Map<String, List<String>> byKey = new HashMap<>();
    categories.forEach((column, known) -> byKey.put(Cells.key(column), known));
    return withCategorical(List.copyOf(categories.keySet()))
        .changed(
            options -> {
              options.fitted = dialect;
              options.levels = byKey;
            });
  }

  Hints hints() {
    return new Hints(
        delimiter,
        decimal,
        encoding,
        sheet,
        headerLine,
        missing(),
        missing != null,
        Stream.concat(categorical.stream(), labels.stream()).toList(),
        texts,
        headless,
        expected,
        fitted,
        levels,
        progress);
  }
}
