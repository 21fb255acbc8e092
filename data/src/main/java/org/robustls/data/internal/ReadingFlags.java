package org.robustls.data.internal;

import de.siegmar.fastcsv.reader.CsvReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.Numbers;
import org.robustls.core.internal.Suggestions;
import org.robustls.core.internal.Text;
import org.robustls.data.ReadOptions;

/** The reading options as text, which the command line and the {@code population} design share. */
public final class ReadingFlags {
  public static final List<String> NAMES =
      List.of("categorical", "missing", "delimiter", "decimal", "encoding", "header-line", "sheet");

  private static final Map<String, Character> CHARACTERS =
      Map.of("tab", '\t', "\\t", '\t', "space", ' ', "comma", ',', "semicolon", ';', "point", '.');

  private ReadingFlags() {}

  public static ReadOptions apply(ReadOptions start, Map<String, String> flags) {
    ReadOptions options = start;
    for (Map.Entry<String, String> flag : flags.entrySet()) {
      String value = flag.getValue();
      try {
        options =
            switch (flag.getKey()) {
              case "categorical" -> options.withCategorical(list(value));
              case "missing" -> options.withMissing(list(value));
              case "delimiter" -> options.withDelimiter(character(value));
              case "decimal" -> options.withDecimal(character(value));
              case "encoding" -> options.withEncoding(charset(value));
              case "header-line" ->
                  options.withHeaderLine((int) Numbers.whole(value, 1, 1_000_000));
              case "sheet" -> options.withSheet(value);
              default -> throw Suggestions.unknown("reading option", flag.getKey(), NAMES);
            };
      } catch (InvalidInputException e) {
        throw e.at(flag.getKey());
      }
    }
    return options;
  }

  private static List<String> list(String value) {
    return CsvReader.builder().allowExtraCharsAfterClosingQuote(true).ofCsvRecord(value).stream()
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

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "'"
              + Text.shorten(name)
              + "' is not a known encoding; try UTF-8, windows-1251 or Shift_JIS",
          e);
    }
  }
}
