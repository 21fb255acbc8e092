package org.robustls.data.internal.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads one cell as a number, however a person or a spreadsheet wrote it. Reused from cell to cell.
 */
public final class CellText {
  /** What a number's spelling shows about the decimal mark. */
  public enum Mark {
    NONE,
    POINT,
    COMMA,
    /** Such as 1.234, which may be one thousand and more. The value is the decimal reading. */
    UNSURE_POINT,
    /** Such as 1,234. */
    UNSURE_COMMA;

    public boolean isUnsure() {
      return this == UNSURE_POINT || this == UNSURE_COMMA;
    }

    boolean groupsThousandsUnder(Mark decimal) {
      return this == (decimal == POINT ? UNSURE_COMMA : UNSURE_POINT);
    }
  }

  private static final String UNIT = "(?:[A-Z]{0,2}\\p{Sc}|%|USD|EUR|GBP|CHF|JPY|CAD|AUD)";
  private static final Pattern DECORATED =
      Pattern.compile(
          "(\\()?([-+])? ?("
              + UNIT
              + ")? ?(\\()?([-+])?([\\d.,](?:[\\d.,' ]*[\\d.,])?(?:[eE][-+]?\\d+)?)(-)? ?("
              + UNIT
              + ")?(\\))?");
  private static final Pattern GROUPED =
      Pattern.compile("([1-9]\\d{0,2}([.,' ])(?:\\d{2,3}\\2){0,30}\\d{3})(?:(?!\\2)([.,])(\\d*))?");

  /** Superscripts, subscripts, fractions and circled digits, which normalising would make plain. */
  private static final Pattern RAISED = Pattern.compile("[\\p{No}\\x{2070}-\\x{209F}]");

  public double value;
  public Mark mark = Mark.NONE;
  public String unit = "";

  /** The number in a trimmed text, with a lone separator taken as decimal; else NaN. */
  public static double valueOf(String text) {
    CellText cell = new CellText();
    return !text.isEmpty() && cell.read(text) ? cell.value : Double.NaN;
  }

  static String unquoted(String text) {
    return text.length() > 1 && text.startsWith("'") && text.endsWith("'")
        ? text.substring(1, text.length() - 1)
        : text;
  }

  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  /** Returns whether the trimmed text is a number. */
  public boolean read(String text) {
    unit = "";
    return readPlain(text)
        || (text.length() < 100
            && text.chars().anyMatch(Character::isDigit)
            && readDecorated(text));
  }

  private boolean readPlain(String text) {
    int start = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
    int separator = digitsEnd(text, start);
    boolean marked =
        separator < text.length()
            && (text.charAt(separator) == '.' || text.charAt(separator) == ',');
    int mantissaEnd = marked ? digitsEnd(text, separator + 1) : separator;
    int end = mantissaEnd;
    if (end + 1 < text.length() && (text.charAt(end) | 0x20) == 'e') {
      int digits = text.charAt(end + 1) == '-' || text.charAt(end + 1) == '+' ? end + 2 : end + 1;
      end = digits < text.length() ? digitsEnd(text, digits) : end;
    }
    if (end != text.length() || mantissaEnd - start == (marked ? 1 : 0)) {
      return false;
    }
    boolean comma = marked && text.charAt(separator) == ',';
    boolean unsure =
        end == mantissaEnd
            && end - separator == 4
            && separator > start
            && separator - start <= 3
            && text.charAt(start) != '0';
    mark =
        !marked
            ? Mark.NONE
            : unsure
                ? (comma ? Mark.UNSURE_COMMA : Mark.UNSURE_POINT)
                : comma ? Mark.COMMA : Mark.POINT;
    value = NumberInput.parseDouble(comma ? text.replace(',', '.') : text, true);
    return true;
  }

  private static int digitsEnd(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  private boolean readDecorated(String text) {
    if (RAISED.matcher(text).find()) {
      return false;
    }
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u2019', '\'');
    // Spreadsheets guard a number that they hold as text with a leading apostrophe.
    Matcher parts = DECORATED.matcher(plain.startsWith("'") ? plain.substring(1) : plain);
    if (!parts.matches()
        || (parts.group(1) != null || parts.group(4) != null) != (parts.group(9) != null)) {
      return false;
    }
    List<String> signs =
        Stream.of(parts.group(1), parts.group(2), parts.group(4), parts.group(5), parts.group(7))
            .filter(Objects::nonNull)
            .toList();
    if (signs.size() > 1 || !(readPlain(parts.group(6)) || readGrouped(parts.group(6)))) {
      return false;
    }
    value = signs.isEmpty() || signs.get(0).equals("+") ? value : -value;
    unit = Objects.toString(parts.group(3), "") + Objects.toString(parts.group(8), "");
    return true;
  }

  private boolean readGrouped(String text) {
    Matcher parts = GROUPED.matcher(text);
    if (!parts.matches()) {
      return false;
    }
    value =
        Double.parseDouble(
            parts.group(1).replace(parts.group(2), "")
                + "."
                + Objects.toString(parts.group(4), ""));
    mark =
        ",".equals(parts.group(3)) || parts.group(2).equals(".")
            ? Mark.COMMA
            : ".".equals(parts.group(3)) || parts.group(2).equals(",") ? Mark.POINT : Mark.NONE;
    return true;
  }
}
