package org.robustls.cli;

import org.robustls.core.Progress;
import org.robustls.core.internal.text.Text;
import org.robustls.core.internal.threads.Daemons;

/**
 * A bar with the time left on standard error: redrawn on a terminal, and a line now and then
 * elsewhere.
 */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int BAR = 30;
  private static final double QUIET_SECONDS = 0.7;
  private static final double SILENT_SECONDS = 3;
  private static final long TICK_MILLIS = 500;

  private final boolean terminal = Boolean.getBoolean("robustls.terminal");
  private String task = "";
  private long start;
  private double shownAt;
  private long baseDone;
  private double baseSeconds;
  private boolean open;
  private boolean complete;
  private boolean closed;
  private long lastShown;

  /** One that also shows the time gone whenever a job is long silent. */
  static ProgressDisplay ticking(String job) {
    ProgressDisplay display = new ProgressDisplay();
    Daemons.start(() -> display.tick(job, System.nanoTime()));
    return display;
  }

  private synchronized void tick(String job, long since) {
    lastShown = since;
    try {
      while (!closed) {
        wait(TICK_MILLIS);
        if (!closed
            && (System.nanoTime() - lastShown) / 1e9
                >= (terminal || lastShown == since ? SILENT_SECONDS : 3 * SILENT_SECONDS)) {
          show(job + ": " + clock((System.nanoTime() - since) / 1e9));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void show(String line) {
    open = true;
    lastShown = System.nanoTime();
    System.err.print(terminal ? "\r" + line + "\033[K" : line + "\n");
  }

  @Override
  public synchronized void update(String name, long done, long total) {
    if (!name.equals(task)) {
      clear();
      task = name;
      start = System.nanoTime();
      shownAt = 0;
      baseDone = 0;
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (seconds - shownAt < (shownAt == 0 ? QUIET_SECONDS : terminal ? 0.2 : 5)
        && !(open && done == total && !complete)) {
      return;
    }
    complete = done == total;
    shownAt = seconds;
    // The first moments go to loading and warming up, and would give a wild estimate.
    if (baseDone == 0) {
      baseDone = done;
      baseSeconds = seconds;
    }
    String left =
        done > baseDone || done == total
            ? clock((seconds - baseSeconds) * (total - done) / Math.max(1, done - baseDone))
            : "?";
    int filled = total > 0 ? (int) Math.min(BAR, BAR * done / total) : 0;
    String line =
        total > 0
            ? Text.format(
                "%s [%s%s] %3d%%  %s, %s left",
                name,
                "=".repeat(filled),
                " ".repeat(BAR - filled),
                100 * done / total,
                clock(seconds),
                left)
            : Text.format("%s: %d MB, %s", name, done >> 20, clock(seconds));
    show(line);
  }

  private static String clock(double seconds) {
    return Text.format("%d:%02d", Math.round(seconds) / 60, Math.round(seconds) % 60);
  }

  @Override
  public synchronized void close() {
    closed = true;
    clear();
  }

  private void clear() {
    if (open && terminal) {
      System.err.print("\r\033[K");
    }
    open = false;
  }
}
