package org.robustls.cli;

import org.robustls.core.Progress;
import org.robustls.core.internal.text.Text;

/**
 * A bar with the time left on standard error: redrawn on a terminal, and a line now and then
 * elsewhere.
 */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int BAR = 30;
  private static final double QUIET_SECONDS = 0.7;

  private final boolean terminal = Boolean.getBoolean("robustls.terminal");
  private String task = "";
  private long start;
  private double shownAt;
  private long baseDone;
  private double baseSeconds;
  private boolean open;

  @Override
  public synchronized void update(String name, long done, long total) {
    if (!name.equals(task)) {
      close();
      task = name;
      start = System.nanoTime();
      shownAt = 0;
      baseDone = 0;
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (seconds - shownAt < (shownAt == 0 ? QUIET_SECONDS : terminal ? 0.2 : 5)
        && !(open && done == total)) {
      return;
    }
    shownAt = seconds;
    open = true;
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
    System.err.print(terminal ? "\r" + line + "\033[K" : line + "\n");
  }

  private static String clock(double seconds) {
    return Text.format("%d:%02d", Math.round(seconds) / 60, Math.round(seconds) % 60);
  }

  @Override
  public synchronized void close() {
    if (open && terminal) {
      System.err.print("\r\033[K");
    }
    open = false;
  }
}
