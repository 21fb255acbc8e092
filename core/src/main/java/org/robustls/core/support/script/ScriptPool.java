package org.robustls.core.support.script;

import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.threads.Daemons;

/** The child processes of one script, each of which serves call after call. */
final class ScriptPool {
  /** An idle child is ended after this, so that a long-lived program does not collect them. */
  private static final int IDLE_SECONDS = 30;

  private final List<String> command;
  final String versions;
  private final Deque<Turn> idle = new ConcurrentLinkedDeque<>();
  private final Map<Thread, Turn> reserved = new ConcurrentHashMap<>();

  /** One stretch of a child's idleness. */
  private static final class Turn {
    final ScriptProcess child;
    final AtomicBoolean over = new AtomicBoolean();
    volatile @Nullable Future<?> expiry;

    Turn(ScriptProcess child) {
      this.child = child;
    }

    boolean claim() {
      boolean won = !over.getAndSet(true);
      Optional.ofNullable(expiry).ifPresent(timer -> timer.cancel(false));
      return won && child.isAlive();
    }
  }

  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, Daemons::create);

  static {
    TIMER.setRemoveOnCancelPolicy(true);
  }

  /**
   * Starts one child at once, so that a missing interpreter or package is named before any work.
   */
  ScriptPool(List<String> command) {
    this.command = command;
    ScriptProcess first = new ScriptProcess(command);
    versions = first.versions;
    idle.push(resting(first));
  }

  private static Turn resting(ScriptProcess child) {
    Turn turn = new Turn(child);
    turn.expiry =
        TIMER.schedule(
            () -> {
              if (turn.claim()) {
                child.kill();
              }
            },
            IDLE_SECONDS,
            TimeUnit.SECONDS);
    return turn;
  }

  private ScriptProcess take() {
    Turn own = reserved.remove(Thread.currentThread());
    for (Turn turn = own == null ? idle.poll() : own; turn != null; turn = idle.poll()) {
      if (turn.claim()) {
        return turn.child;
      }
    }
    return new ScriptProcess(command);
  }

  void prepare() {
    reserved.put(Thread.currentThread(), resting(take()));
  }

  Reply call(Call call) {
    ScriptProcess child = take();
    try {
      return child.call(call);
    } finally {
      if (child.isAlive()) {
        idle.push(resting(child));
      }
    }
  }
}
