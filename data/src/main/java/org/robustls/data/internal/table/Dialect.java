package org.robustls.data.internal.table;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;

/**
 * How one table was read. A model keeps it, so that the same text means the same at prediction.
 *
 * @param delimiter null for a workbook
 * @param encoding null unless the user gave one
 * @param sheet null for text
 * @param headerLine zero unless the user gave one
 * @param unnamedColumns the width of a table without a header, or else zero
 * @param numbers the way of writing numbers, by the name of the column
 */
public record Dialect(
    @Nullable Character delimiter,
    @Nullable Charset encoding,
    @Nullable String sheet,
    int headerLine,
    int unnamedColumns,
    Map<String, Notation> numbers,
    boolean storedUnits) {
  public static final Dialect UNKNOWN = new Dialect(null, null, null, 0);

  /** Of a model of format 1, which kept no record of it. */
  public static final Dialect UNRECORDED = new Dialect(null, null, null, 0, 0, Map.of(), true);

  public Dialect(
      @Nullable Character delimiter,
      @Nullable Charset encoding,
      @Nullable String sheet,
      int headerLine) {
    this(delimiter, encoding, sheet, headerLine, 0, Map.of(), false);
  }

  /**
   * The columns in which a workbook's 12% is 0.12 and a duration is a count of its own unit. Models
   * of formats 1 and 2 were fitted so, unless the column had its sign in the text.
   */
  public Predicate<String> takesAsStored() {
    Map<String, Notation> byKey = numbersByKey();
    return column -> {
      Notation notation = byKey.get(Cells.key(column));
      return storedUnits && (notation == null || notation.unit().isEmpty());
    };
  }

  /** A decimal mark, which is {@code NONE} if nothing showed it, and a currency or percent sign. */
  public record Notation(CellText.Mark decimal, String unit) {}

  public Dialect withNumbers(Map<String, Notation> others) {
    return new Dialect(delimiter, encoding, sheet, headerLine, unnamedColumns, others, storedUnits);
  }

  public Dialect withUnnamedColumns(int count) {
    return new Dialect(delimiter, encoding, sheet, headerLine, count, numbers, storedUnits);
  }

  /** The notations by {@link Cells#key}, as names are matched. */
  public Map<String, Notation> numbersByKey() {
    Map<String, Notation> byKey = new HashMap<>();
    numbers.forEach((name, notation) -> byKey.put(Cells.key(name), notation));
    return byKey;
  }

  public static Charset charset(String name) {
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
