package org.robustls.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.PrintStream;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.robustls.core.Progress;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Daemons;

/**
 * A progress bar on standard error: redrawn on a terminal, and a line now and then elsewhere. A
 * short job shows none, and so does not load the library.
 */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final Duration QUIET = Duration.ofMillis(700);

  /** A job that reports nothing for so many quiet spells shows the time gone. */
  private static final int SILENT_SPELLS = 4;

  private static final int WIDTH = 79;
  private final PrintStream err;
  private final boolean terminal;
  private final Duration quiet;
  private String task = "";
  private long taskStart = System.nanoTime();
  private @Nullable ProgressBar bar;
  private boolean closed;

  ProgressDisplay() {
    this(System.err, Boolean.getBoolean("robustls.terminal"), QUIET);
  }

  ProgressDisplay(PrintStream err, boolean terminal, Duration quiet) {
    this.err = err;
    this.terminal = terminal;
    this.quiet = quiet;
  }

  /** Also shows the time gone if the job is long silent. */
  ProgressDisplay ticking(String job) {
    long start = System.nanoTime();
    Daemons.start(
        () -> {
          Uninterruptibles.sleepUninterruptibly(quiet.multipliedBy(SILENT_SPELLS));
          showTimeGone(job, start);
        });
    return this;
  }

  private synchronized void showTimeGone(String job, long start) {
    if (!closed && bar == null) {
      task = "";
      bar =
          builder(0, start)
              .setRenderer(
                  (state, width) ->
                      Text.format(
                          "%s: %d:%02d",
                          job,
                          state.getTotalElapsed().toMinutes(),
                          state.getTotalElapsed().toSecondsPart()))
              .build();
    }
  }

  @Override
  public synchronized void update(String name, long done, long total) {
    if (!name.equals(task)) {
      clear();
      task = name;
      taskStart = System.nanoTime();
    }
    if (bar == null && System.nanoTime() - taskStart >= quiet.toNanos()) {
      // The time left is judged from here on, since the first moments go to loading and warming up.
      ProgressBarBuilder next = builder(done, taskStart).setTaskName(name).setInitialMax(total);
      bar = (total < 0 ? next.setUnit(" MB", 1 << 20) : next).build();
    }
    if (bar != null) {
      bar.maxHint(total).stepTo(done);
    }
  }

  private ProgressBarBuilder builder(long done, long start) {
    return new ProgressBarBuilder()
        .setStyle(ProgressBarStyle.ASCII)
        .startsFrom(done, Duration.ofNanos(System.nanoTime() - start))
        .continuousUpdate()
        .setUpdateIntervalMillis(terminal ? 200 : 5000)
        .setConsumer(
            new DelegatingProgressBarConsumer(
                line -> err.print(terminal ? "\r" + line + "\033[K" : line + "\n"), WIDTH));
  }

  @Override
  public synchronized void close() {
    closed = true;
    clear();
  }

  private void clear() {
    if (bar != null) {
      bar.close();
      bar = null;
      err.print(terminal ? "\r\033[K" : "");
    }
  }
}
