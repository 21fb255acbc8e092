package org.robustls.core;

/** A fault in what the user supplied. Its message names the cause and is fit to show as it is. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** A fault described by {@code message}. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** A fault described by {@code message} and detected through {@code cause}. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault, with its place (a file, a line, a flag) in front. */
  public InvalidInputException at(String place) {
    return new InvalidInputException(place + ": " + getMessage(), this);
  }
}
