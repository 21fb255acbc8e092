package org.robustls.data.internal;

import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.Text;

/** One column. Its values are numbers, or indices into its levels; NaN marks a missing cell. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record Column(
    String name,
    Type type,
    double[] values,
    List<String> levels,
    String fault,
    List<String> notes) {
  /** For the last two, {@code fault} says why. */
  public enum Type {
    NUMERIC,
    CATEGORICAL,
    /** Identifiers, dates or nothing at all: left out unless asked for, and then an error. */
    UNSUITABLE,
    /** An error whenever a model would use it. */
    UNREADABLE
  }

  public static Column numeric(String name, double[] values, List<String> notes) {
    return new Column(name, Type.NUMERIC, values, List.of(), "", notes);
  }

  static Column faulty(String name, Type type, String fault) {
    return new Column(name, type, new double[0], List.of(), fault, List.of());
  }

  public Column usable() {
    if (!fault.isEmpty()) {
      throw new InvalidInputException(fault);
    }
    return this;
  }

  public Column asNumbers() {
    if (usable().type != Type.NUMERIC) {
      throw new InvalidInputException(
          "column '"
              + Text.shorten(name)
              + "' must hold numbers, but it holds categories such as '"
              + Text.shorten(levels.get(0))
              + "'");
    }
    return this;
  }
}
