package org.robustls.core.support.text;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;

/** Numbers on their way in from text and out to files. */
public final class Numbers {
  private static final int LONGEST = 100;

  private Numbers() {}

  /** Reads {@code 1000}, {@code 1_000} or {@code 1e3}. */
  public static long whole(String text, long least, long most) {
    try {
      // Parsing takes time in the square of the length.
      long value =
          new BigDecimal(text.length() > LONGEST ? "" : text.strip().replace("_", ""))
              .longValueExact();
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException | ArithmeticException notWhole) {
      // Refused below, with the range.
    }
    throw new InvalidInputException(
        "must be a whole number from "
            + least
            + " to "
            + most
            + ", not '"
            + Text.shorten(text)
            + "'");
  }

  /** Null in place of NaN or an infinity, which JSON cannot hold. */
  public static @Nullable Double finiteOrNull(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
