package org.robustls.core.support.threads;

import java.util.concurrent.CancellationException;

/** From Java 20 on a thread cannot be stopped, so a fit that is out of time must end itself. */
public final class Interruption {
  private Interruption() {}

  /** Every pass over the rows begins here, and so does each step of a large factorisation. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the fit was interrupted");
    }
  }
}
