package org.robustls.experiments.internal.run;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.internal.store.Outcome;

/** One fit before it is scored. It has coefficients unless it failed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record UnscoredFit(
    Outcome.Status status,
    double[] coefficients,
    float millis,
    String message,
    List<double[]> measures,
    List<String> warnings)
    implements Serializable {
  /** Of one fit; a script could warn once for each row. */
  private static final int MOST_WARNINGS = 20;

  public UnscoredFit {
    List<String> distinct = warnings.stream().map(UnscoredFit::brief).distinct().toList();
    warnings =
        distinct.size() <= MOST_WARNINGS
            ? distinct
            : Stream.concat(
                    distinct.stream().limit(MOST_WARNINGS - 1),
                    Stream.of("and " + (distinct.size() - MOST_WARNINGS + 1) + " more warnings"))
                .toList();
  }

  static UnscoredFit failed(String message, float millis) {
    return new UnscoredFit(
        Outcome.Status.FAILED, new double[0], millis, brief(message), List.of(), List.of());
  }

  static UnscoredFit timedOut(double limit, String message) {
    return new UnscoredFit(
        Outcome.Status.TIMEOUT,
        new double[0],
        (float) (1000 * limit),
        message,
        List.of(),
        List.of());
  }

  static String brief(String message) {
    return Text.printable(message.substring(0, Math.min(500, message.length())));
  }
}
