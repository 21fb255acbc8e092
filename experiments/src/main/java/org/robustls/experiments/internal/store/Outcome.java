package org.robustls.experiments.internal.store;

import java.util.List;
import java.util.Locale;

/**
 * One scored fit. The risk is NaN if it failed; after a timeout, the time is the limit that
 * applied. The measures are each metric's numbers, and then the coefficients; up to format 2, only
 * if the suite kept them.
 */
public record Outcome(
    Status status,
    double risk,
    float millis,
    String message,
    List<double[]> measures,
    List<String> warnings) {
  public Outcome(Status status, double risk, float millis, String message) {
    this(status, risk, millis, message, List.of(), List.of());
  }

  /** The order is part of the stored format: add new ones at the end. */
  public enum Status {
    CONVERGED,
    EXACT_FIT,
    NOT_CONVERGED,
    FAILED,
    TIMEOUT;

    private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

    public boolean hasRisk() {
      return this != FAILED && this != TIMEOUT;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** Whether it failed for want of memory, or of time that it would now have. */
  boolean mayFinishWithin(double timeLimit) {
    return message.startsWith(OutOfMemoryError.class.getName())
        || (status == Status.TIMEOUT && millis < (float) (1000 * timeLimit));
  }
}
