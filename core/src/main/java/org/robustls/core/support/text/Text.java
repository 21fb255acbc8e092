package org.robustls.core.support.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.ExplainedFailure;

/** Numbers and users' text as they are shown, the same in every locale and on every JDK. */
public final class Text {
  private static final int LONGEST_QUOTE = 80;
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
  private static final Pattern NO_CHARACTER = Pattern.compile("[\\p{Cs}\\x{FFFE}\\x{FFFF}]");

  private Text() {}

  /** The shortest decimal that reads back as the same double; JDK 17's own is not always that. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return NumberOutput.toString(value, true).replace(".0E", "E").replace('E', 'e');
  }

  /** Rounded to so many significant digits, for people; a dash for NaN. */
  public static String rounded(double value, int digits) {
    if (Double.isNaN(value)) {
      return "-";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "infinite" : "-infinite";
    }
    if (value == 0) {
      return "0";
    }
    double size = Math.abs(value);
    if (size < 1e-4 || size >= 1e9) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }
    double leading = new BigDecimal(size).round(new MathContext(digits)).doubleValue();
    return BigDecimal.valueOf(value)
        .setScale(
            Math.max(0, digits - 1 - (int) Math.floor(Math.log10(leading))), RoundingMode.HALF_UP)
        .toPlainString();
  }

  @FormatMethod
  public static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  /** Cut to a length that suits a message, and safe for a terminal. */
  public static String shorten(String text) {
    return printable(
        text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...");
  }

  /**
   * With control characters, which could steer a terminal, turned into spaces, and with U+FFFD for
   * what is no character and which XML forbids.
   */
  public static String printable(String text) {
    return NO_CHARACTER.matcher(CONTROL.matcher(text).replaceAll(" ")).replaceAll("\uFFFD");
  }

  /** "1 row", "2 rows". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** An error's message, with its class unless the error is one of ours. */
  public static String describe(Throwable error) {
    return error instanceof InvalidInputException || error instanceof ExplainedFailure
        ? String.valueOf(error.getMessage())
        : error.toString();
  }
}
