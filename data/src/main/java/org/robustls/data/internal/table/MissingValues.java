package org.robustls.data.internal.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Which cells stand for no value. One object serves all the columns of a table. */
public final class MissingValues {
  public static final List<String> USUAL =
      List.of(
          "NA", "N/A", "n.a.", "#N/A", "#NA", "<NA>", "NaN", "-NaN", "null", "None", "nil",
          "missing", "\\N", ".", "..", "-", "--", "?", "\u2013", "\u2014");

  /** What spreadsheets show for a failed formula, such as #DIV/0!, in any language. */
  private static final Pattern ERROR =
      Pattern.compile("#[\\p{Lu}/0_¡¿ ]{2,20}[!?]|#(N/[AD]|NV|GETTING_DATA)|Err:\\d{3}");

  private static final Set<String> SIGNS = Set.of("-", "--", "\u2013");

  private final Set<String> spellings;
  private final double[] codes;
  private final boolean given;

  /** Whether the format has its own nulls, so that no word need stand for one. */
  private final boolean typedText;

  public MissingValues(List<String> listed, boolean given) {
    this.given = given;
    typedText = false;
    spellings =
        listed.stream().map(word -> word.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    codes = listed.stream().mapToDouble(CellText::valueOf).filter(v -> !Double.isNaN(v)).toArray();
  }

  private MissingValues(MissingValues table, TypedColumn column) {
    spellings = table.spellings;
    given = table.given;
    codes = Arrays.stream(table.codes).map(column.rounding()).toArray();
    typedText = column.text();
  }

  /** A code is matched as that column would store it, such as in single precision. */
  public MissingValues inColumn(TypedColumn column) {
    return new MissingValues(this, column);
  }

  public static boolean isUsual(String text) {
    return text.isEmpty() || USUAL.stream().anyMatch(text::equalsIgnoreCase);
  }

  public boolean hasCodes() {
    return codes.length > 0;
  }

  /** A code such as −999 is a number, however it is spelled. */
  public boolean isCode(double value) {
    for (double code : codes) {
      if (code == value) {
        return true;
      }
    }
    return false;
  }

  public boolean isSpelling(String text) {
    return spellings.contains(text.toLowerCase(Locale.ROOT))
        || ((text.charAt(0) == '#' || text.startsWith("Err:")) && ERROR.matcher(text).matches());
  }

  /** Whether a usual spelling is an ordinary word too, so that its neighbours must decide. */
  public boolean mayBeCategory(String text) {
    return !given
        && (typedText
            || text.equalsIgnoreCase("none")
            || text.equalsIgnoreCase("nil")
            || text.equals("Na")
            || SIGNS.contains(text));
  }

  /** Among numeric codes, or True and False, "None" is Python's; a minus needs a plus beside it. */
  public boolean isCategoryAmong(String text, Collection<String> others) {
    return (SIGNS.contains(text) && !typedText)
        ? others.contains("+")
        : others.stream().anyMatch(other -> Levels.number(other, CellText.Mark.POINT).isEmpty());
  }
}
