package org.robustls.experiments.internal.run;

import java.io.Serializable;
import org.robustls.core.internal.text.Text;
import org.robustls.experiments.internal.store.Outcome;

/** One fit before it is scored. It has coefficients unless it failed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Attempt(Outcome.Status status, double[] coefficients, float millis, String message)
    implements Serializable {
  static Attempt failed(String message, float millis) {
    return new Attempt(
        Outcome.Status.FAILED,
        new double[0],
        millis,
        Text.printable(message.substring(0, Math.min(500, message.length()))));
  }

  static Attempt timedOut(double limit, String message) {
    return new Attempt(Outcome.Status.TIMEOUT, new double[0], (float) (1000 * limit), message);
  }
}
