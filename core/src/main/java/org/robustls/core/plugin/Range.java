package org.robustls.core.plugin;

import java.math.BigDecimal;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;

/** The finite numbers that a parameter accepts. NaN is never among them. */
public final class Range {
  private final double low;
  private final boolean lowIncluded;
  private final double high;
  private final boolean highIncluded;

  private Range(double low, boolean lowIncluded, double high, boolean highIncluded) {
    this.low = low;
    this.lowIncluded = lowIncluded;
    this.high = high;
    this.highIncluded = highIncluded;
  }

  /** Every finite number. */
  public static Range any() {
    return above(Double.NEGATIVE_INFINITY);
  }

  /** Numbers greater than {@code low}. */
  public static Range above(double low) {
    return new Range(low, false, Double.POSITIVE_INFINITY, false);
  }

  /** Numbers from {@code low} up. */
  public static Range atLeast(double low) {
    return new Range(low, true, Double.POSITIVE_INFINITY, false);
  }

  /** The part of this range that is less than {@code limit}. */
  public Range below(double limit) {
    return new Range(low, lowIncluded, limit, false);
  }

  /** The part of this range up to {@code limit}. */
  public Range atMost(double limit) {
    return new Range(low, lowIncluded, limit, true);
  }

  /**
   * Reads a decimal number and checks that it is in this range.
   *
   * @throws InvalidInputException unless the text is a number in this range
   */
  public double parse(String text) {
    double value;
    try {
      // Stricter than Double.parseDouble, which takes "1d", "0x1p3" and "NaN".
      value = new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!((value > low || (lowIncluded && value == low))
        && (value < high || (highIncluded && value == high)))) {
      throw new InvalidInputException("must be " + this + ", not '" + Text.shorten(text) + "'");
    }
    return value;
  }

  /** Some number in it. */
  double example() {
    return low < 1 && high > 1
        ? 1
        : Double.isInfinite(high) ? low + 1 : Double.isInfinite(low) ? high - 1 : (low + high) / 2;
  }

  @Override
  public String toString() {
    if (Double.isInfinite(high)) {
      return Double.isInfinite(low)
          ? "a number"
          : "a number " + (lowIncluded ? ">= " : "> ") + Text.exact(low);
    }
    return "a number in "
        + (lowIncluded ? "[" : "(")
        + Text.exact(low)
        + ", "
        + Text.exact(high)
        + (highIncluded ? "]" : ")");
  }
}
