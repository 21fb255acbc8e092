package org.robustls.data.internal.table;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;

/**
 * The content of a table: its columns, the line on which each row began, and what the reader noted.
 */
@SuppressWarnings(
    "ArrayRecordComponent") // Never compared; a list of boxed lines would triple the memory.
public record Cells(
    String source,
    List<Column> columns,
    int[] lines,
    List<String> notes,
    List<String> missing,
    Dialect dialect,
    Map<String, List<String>> texts,
    ListMultimap<String, Column> byKey) {
  public Cells(
      String source,
      List<Column> columns,
      int[] lines,
      List<String> notes,
      List<String> missing,
      Dialect dialect,
      Map<String, List<String>> texts) {
    this(
        source,
        columns,
        lines,
        notes,
        missing,
        dialect,
        texts,
        Multimaps.index(columns, column -> key(column.name())));
  }

  /** A note that explains why values are missing, and so belongs in an error too. */
  public static final String UNCACHED =
      "some formulas have no stored result and count as missing; open the workbook in a spreadsheet"
          + " and save it";

  /** A fault in the use of this table, with its source. */
  public InvalidInputException blamed(InvalidInputException fault) {
    return (notes.contains(UNCACHED)
            ? new InvalidInputException(fault.getMessage() + ". Note that " + UNCACHED, fault)
            : fault)
        .at(source);
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Letter case, single quotes and the way accents are encoded do not tell two names apart. */
  public static String key(String name) {
    return Normalizer.normalize(CellText.unquoted(CellText.trim(name)), Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT);
  }

  public boolean has(String name) {
    return byKey.containsKey(key(name));
  }

  /** The column of that exact name, or else the only one that matches in another letter case. */
  public Column column(String name) {
    List<Column> alike = byKey.get(key(name));
    List<Column> exact = alike.stream().filter(column -> column.name().equals(name)).toList();
    List<Column> found = exact.isEmpty() ? alike : exact;
    if (found.isEmpty()) {
      boolean headless = columns.stream().allMatch(column -> column.name().matches("[-+\\d.,eE]+"));
      throw new InvalidInputException(
          "no column '"
              + Text.shorten(name)
              + "'. "
              + (headless
                  ? "The first line holds numbers: add a header with the column names above it."
                  : Suggestions.hint(name, names().stream().map(Text::shorten).toList())));
    }
    if (found.size() > 1) {
      throw new InvalidInputException(
          found.size() + " columns are called '" + Text.shorten(name) + "'; rename all but one");
    }
    return found.get(0);
  }
}
