package org.robustls.data.internal.reading;

import com.google.common.collect.AbstractIterator;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.Line;

/** The lines that hold something. It also keeps the limits on a table's size. */
final class FilledLines extends AbstractIterator<Line> {
  static final int MOST_COLUMNS = 65_536;
  private static final int MOST_ROWS = 100_000_000;

  /** Room for a whole sheet's worth of empty rows, which spreadsheets do export. */
  private static final int MOST_BLANK = 4_000_000;

  private static final int BLANK_FOR_EACH_ROW = 3;

  /** A wide line of bare delimiters counts as several, so that it too is refused quickly. */
  private static final int CELLS_AS_A_LINE = 64;

  private final Iterator<Line> lines;
  private long blank;
  private long filled;

  FilledLines(Iterator<Line> lines) {
    this.lines = lines;
  }

  static InvalidInputException beyond(int limit, String noun) {
    return new InvalidInputException(
        "the table has more than " + Text.count(limit, noun) + ", which is the limit");
  }

  static void requireWithinLimits(long rows, int columns) {
    if (rows > MOST_ROWS || columns > MOST_COLUMNS) {
      throw rows > MOST_ROWS ? beyond(MOST_ROWS, "row") : beyond(MOST_COLUMNS, "column");
    }
  }

  @Override
  protected @Nullable Line computeNext() {
    while (lines.hasNext()) {
      Line line = lines.next();
      if (!line.isBlank()) {
        if (!line.isBlankFrom(MOST_COLUMNS)) {
          throw beyond(MOST_COLUMNS, "column");
        }
        if (filled++ > MOST_ROWS) {
          throw beyond(MOST_ROWS, "row");
        }
        return line;
      }
      blank += 1 + line.cells().size() / CELLS_AS_A_LINE;
      if (blank > MOST_BLANK + BLANK_FOR_EACH_ROW * filled) {
        throw beyond(MOST_BLANK, "blank line");
      }
    }
    return endOfData();
  }
}
