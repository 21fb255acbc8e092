package org.robustls.core.support.threads;

import org.slf4j.LoggerFactory;

/** Threads for work that may hang, which must not keep the program alive. */
public final class Daemons {
  private Daemons() {}

  public static Thread create(Runnable task) {
    Thread thread = new Thread(task, "robustls");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (dead, error) ->
            LoggerFactory.getLogger(Daemons.class).debug("a stopped thread ended", error));
    return thread;
  }

  public static void start(Runnable task) {
    create(task).start();
  }
}
