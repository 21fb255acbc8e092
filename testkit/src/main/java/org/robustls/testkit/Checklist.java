package org.robustls.testkit;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Daemons;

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
      if (cause instanceof NotChecked) {
        results.add(new Check(kind, spec, String.valueOf(cause.getMessage()), ""));
        return;
      }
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
}
