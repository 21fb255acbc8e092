package org.robustls.core.support;

/** A failure that is not the input's fault, with a message that is fit to show as it is. */
public final class ExplainedFailure extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public ExplainedFailure(String message) {
    super(message);
  }

  public ExplainedFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
