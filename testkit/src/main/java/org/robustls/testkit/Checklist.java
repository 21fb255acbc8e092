package org.robustls.testkit;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Stats;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.robustls.core.internal.text.Text;
import org.robustls.core.internal.threads.Daemons;

/** Runs checks one after another, each within a time limit, and keeps their outcomes. */
final class Checklist {
  private static final int MOST_SECONDS = 60;

  private final String kind;
  private final String spec;
  private final List<Check> results = new ArrayList<>();
  private boolean hung;

  Checklist(String kind, String spec) {
    this.kind = kind;
    this.spec = spec;
  }

  void check(String name, Runnable body) {
    if (hung) {
      return;
    }
    FutureTask<Boolean> task = new FutureTask<>(body, true);
    Daemons.start(task);
    String failure = "";
    try {
      Uninterruptibles.getUninterruptibly(task, MOST_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      failure =
          cause instanceof AssertionError
              ? String.valueOf(cause.getMessage())
              : Text.describe(cause);
    } catch (TimeoutException e) {
      task.cancel(true);
      hung = true;
      failure = "did not finish in " + MOST_SECONDS + " s; its other checks are not run";
    }
    results.add(new Check(kind, spec, name, Text.printable(failure)));
  }

  List<Check> results() {
    return List.copyOf(results);
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }

  static void requireClose(double actual, double expected, double tolerance, String what) {
    require(
        Math.abs(actual - expected) <= tolerance,
        what + " is " + Text.rounded(actual, 7) + ", but should be " + Text.rounded(expected, 7));
  }

  static void requireClose(double[] actual, double[] expected, double tolerance, String what) {
    require(
        actual.length == expected.length,
        "there are " + actual.length + " values of " + what + ", not " + expected.length);
    for (int j = 0; j < actual.length; j++) {
      requireClose(actual[j], expected[j], tolerance, what + " " + (j + 1));
    }
  }

  /**
   * Six standard errors, since the terms may be skewed and a sound plugin must not fail by chance.
   */
  static void requireMean(double[] terms, double declared, String what) {
    Stats stats = Stats.of(terms);
    require(
        Math.abs(stats.mean() - declared)
            <= 6 * stats.populationStandardDeviation() / Math.sqrt(terms.length)
                + 1e-9 * (1 + Math.abs(declared)),
        what
            + " should be "
            + Text.rounded(declared, 5)
            + ", but simulation gives "
            + Text.rounded(stats.mean(), 5));
  }
}
