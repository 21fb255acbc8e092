package org.robustls.core.support.io;

import java.util.function.Supplier;
import org.robustls.core.Progress;

/**
 * Lets a long computation tell whoever started it how far it is, without a listener in every
 * signature.
 */
public final class ProgressContext {
  private static final ThreadLocal<Progress> LISTENER =
      ThreadLocal.withInitial(() -> Progress.NONE);

  private ProgressContext() {}

  public static <T> T heardBy(Progress listener, Supplier<T> job) {
    Progress before = LISTENER.get();
    LISTENER.set(listener);
    try {
      return job.get();
    } finally {
      LISTENER.set(before);
    }
  }

  /** That of this thread. */
  public static Progress listener() {
    return LISTENER.get();
  }
}
