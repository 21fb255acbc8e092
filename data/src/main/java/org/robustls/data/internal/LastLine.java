package org.robustls.data.internal;

import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Holds each line back until another follows, since the last may hold the table's totals. */
final class LastLine {
  private static final Pattern TOTAL =
      Pattern.compile("(grand )?totals?:?|sum:?", Pattern.CASE_INSENSITIVE);

  private final Consumer<Line> rows;
  private @Nullable Line held;

  LastLine(Consumer<Line> rows) {
    this.rows = rows;
  }

  void replace(@Nullable Line next) {
    if (held != null) {
      rows.accept(held);
    }
    held = next;
  }

  void flush() {
    replace(null);
  }

  /** At the end of the table. Returns the number of a line that was left out. */
  OptionalInt leaveOutIfTotals() {
    if (held != null
        && held.cells().stream()
            .filter(cell -> !cell.isEmpty())
            .limit(1)
            .anyMatch(TOTAL.asMatchPredicate())) {
      return OptionalInt.of(held.number());
    }
    flush();
    return OptionalInt.empty();
  }
}
