package org.robustls.testkit.internal;

/** Thrown by a check that found nothing to try, so that it is not reported as passed. */
public final class NotChecked extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** How the name of such a check begins. */
  public static final String OPENING = "not checked ";

  NotChecked(String whatAndWhy) {
    super(OPENING + whatAndWhy);
  }
}
