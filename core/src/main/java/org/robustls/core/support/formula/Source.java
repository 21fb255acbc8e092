package org.robustls.core.support.formula;

import java.util.function.Supplier;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;

/** The text of a formula, for pointing at a mistake in it. */
public record Source(String text) {
  private static final int SHOWN = 50;

  public InvalidInputException mistake(int at, String what) {
    int from = Math.max(0, at - SHOWN);
    String before = (from > 0 ? "..." : "") + shown(from, at);
    int to = Math.min(text.length(), at + SHOWN);
    return new InvalidInputException(
        what
            + "\n  "
            + before
            + shown(at, to)
            + (to < text.length() ? "..." : "")
            + "\n  "
            + " ".repeat(before.length())
            + "^");
  }

  private String shown(int from, int to) {
    return Text.printable(text.substring(from, to).replaceAll("\\s", " "));
  }

  /** Does some work on a piece, and points at that piece if it is refused. */
  public <T> T at(Node node, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw mistake(node.at(), String.valueOf(e.getMessage()));
    }
  }
}
