package org.robustls.bounds;

import java.util.Locale;

/** A number, possibly infinite, with how far it can be trusted. */
public record Constant(double value, Accuracy accuracy) {
  /** How a constant was obtained. */
  public enum Accuracy {
    /** From a closed form, or a sum that is exact to rounding. */
    EXACT,
    /** Proved to be at least the true value. */
    UPPER_BOUND,
    /** From simulation or a local search. */
    ESTIMATE;

    /** As in output: {@code exact}, {@code upper bound} or {@code estimate}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Whether the value is finite. */
  public boolean isFinite() {
    return Double.isFinite(value);
  }
}
