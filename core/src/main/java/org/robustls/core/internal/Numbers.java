package org.robustls.core.internal;

import java.math.BigDecimal;
import org.robustls.core.InvalidInputException;

/** Strict reading of whole numbers. */
public final class Numbers {
  private Numbers() {}

  /** Reads {@code 1000}, {@code 1_000} or {@code 1e3}. */
  public static long whole(String text, long least, long most) {
    try {
      long value = new BigDecimal(text.strip().replace("_", "")).longValueExact();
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
}
