package org.robustls.designs.spi;

import java.util.Optional;

/**
 * A number, possibly infinite, and how it is known.
 *
 * @param value the number
 * @param basis how far it can be trusted
 */
public record Known(double value, Basis basis) {
  /** How a number is known. */
  public enum Basis {
    /** From a closed form, or a sum that is exact to rounding. */
    EXACT,
    /** Proved to be at least the true value. */
    UPPER_BOUND,
    /** From simulation or a local search. */
    ESTIMATE
  }

  /** The true value, in the form that {@link Moments} returns. */
  public static Optional<Known> exactly(double value) {
    return Optional.of(new Known(value, Basis.EXACT));
  }

  /** A proved upper bound, in that form. */
  public static Optional<Known> atMost(double value) {
    return Optional.of(new Known(value, Basis.UPPER_BOUND));
  }
}
