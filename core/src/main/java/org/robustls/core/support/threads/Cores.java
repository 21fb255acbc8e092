package org.robustls.core.support.threads;

import com.google.common.base.Throwables;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets one large fit use every core. It is off unless asked for, so that the runner's threads and
 * these never multiply.
 */
public final class Cores {
  private static final ThreadLocal<Boolean> ALLOWED = ThreadLocal.withInitial(() -> false);
  private static final int LEAST_SHARE = 1 << 15;
  private static final int MOST_SHARES = 8;

  private Cores() {}

  /** Work on the rows {@code from} to {@code to}, which are share number {@code share}. */
  @FunctionalInterface
  public interface RowTask {
    void run(int share, int from, int to);
  }

  public static <T> T useAll(Supplier<T> job) {
    boolean before = ALLOWED.get();
    ALLOWED.set(true);
    try {
      return job.get();
    } finally {
      ALLOWED.set(before);
    }
  }

  public static boolean allowed() {
    return ALLOWED.get();
  }

  /** Depends on the rows alone, so that sums come out the same on any number of threads. */
  public static int shares(int rows) {
    return Math.max(1, Math.min(MOST_SHARES, rows / LEAST_SHARE));
  }

  /** For tasks that write to places of their own. */
  public static void forEach(int count, IntConsumer task) {
    Interruption.check();
    IntStream all = IntStream.range(0, count);
    (allowed() ? all.parallel() : all).forEach(task);
  }

  /** In order, whichever thread computes each. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    IntStream all = IntStream.range(0, count);
    return (allowed() ? all.parallel() : all).mapToObj(task).toList();
  }

  public static void forEachShare(int rows, RowTask task) {
    Interruption.check();
    int shares = shares(rows);
    if (shares == 1) {
      task.run(0, 0, rows);
      return;
    }
    IntStream all = IntStream.range(0, shares);
    (allowed() ? all.parallel() : all)
        .forEach(
            share ->
                task.run(
                    share,
                    (int) ((long) rows * share / shares),
                    (int) ((long) rows * (share + 1) / shares)));
  }

  /** As {@link #forEach}, but if one task fails, the others have ended before that is thrown. */
  public static void forEachToTheEnd(int count, IntConsumer task) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    forEach(
        count,
        index -> {
          try {
            if (failure.get() == null) {
              task.accept(index);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        });
    Optional.ofNullable(failure.get()).ifPresent(Throwables::throwIfUnchecked);
  }
}
