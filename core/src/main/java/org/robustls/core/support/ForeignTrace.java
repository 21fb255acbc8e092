package org.robustls.core.support;

/** The cause of a failure in another language. Its message is that language's traceback. */
public final class ForeignTrace extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ForeignTrace(String traceback) {
    super(traceback, null, false, false);
  }
}
