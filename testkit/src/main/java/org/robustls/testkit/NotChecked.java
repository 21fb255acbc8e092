package org.robustls.testkit;

/** Thrown by a check that found nothing to try, so that it is not reported as passed. */
public final class NotChecked extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** How the name of such a check begins. */
  static final String OPENING = "not checked ";

  /** The text follows the words "not checked". */
  public NotChecked(String whatAndWhy) {
    super(OPENING + whatAndWhy);
  }
}
