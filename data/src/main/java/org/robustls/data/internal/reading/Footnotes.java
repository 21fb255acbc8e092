package org.robustls.data.internal.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Line;
import org.robustls.data.internal.table.MissingValues;

/** Holds back the lines that may be notes below a table, until a row follows or the table ends. */
final class Footnotes {
  private static final int MOST_LINES = 20;
  private static final Pattern HEADED =
      Pattern.compile(
          "(?isu)(data"
              + " )?(sources?|(foot)?notes?|n\\.?b\\.?|remarks?|legend|key|quellen?|anmerkung(en)?|fuentes?|font[ei]|bron|notas?)"
              + " ?:.*");
  private static final Pattern MARKED = Pattern.compile("(?s)([*†‡§#©¹²³]|[(\\[]\\w\\W|\\w\\)).*");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");

  private final Consumer<Line> rows;
  private final int width;
  private final MissingValues missing;
  private final Deque<Line> held = new ArrayDeque<>();
  private int lastRow;

  Footnotes(Consumer<Line> rows, int width, MissingValues missing) {
    this.width = width;
    this.rows = rows;
    this.missing = missing;
  }

  void add(Line line) {
    if (!isProse(line)) {
      flush();
      pass(line);
      return;
    }
    held.add(line);
    if (held.size() > MOST_LINES) {
      pass(held.remove());
    }
  }

  void flush() {
    while (!held.isEmpty()) {
      pass(held.remove());
    }
  }

  private void pass(Line line) {
    rows.accept(line);
    lastRow = line.number();
  }

  /** It has a word and no number, unless it says that it is a note. */
  private boolean isProse(Line line) {
    boolean worded = false;
    for (String cell : line.cells()) {
      if (cell.isEmpty()) {
        continue;
      }
      if (!worded && cell.indexOf(':') > 0 && HEADED.matcher(cell).matches()) {
        return true;
      }
      if (!Double.isNaN(CellText.valueOf(cell))) {
        return false;
      }
      worded |= !missing.isSpelling(cell);
    }
    return worded && WORD.matcher(String.join(" ", line.cells())).find();
  }

  /**
   * At the table's end: passes on the rows that were held, and returns the lines that are notes.
   *
   * @param ragged whether a line has not the header's width
   * @param numeric whether a column has held numbers alone
   */
  List<Line> finish(Predicate<Line> ragged, IntPredicate numeric) {
    while (!held.isEmpty() && !isNote(held.element(), ragged, numeric)) {
      pass(held.remove());
    }
    return List.copyOf(held);
  }

  /**
   * It must be out of place as a row, and look like a note. A row that has its category and lacks
   * its numbers is neither.
   */
  private boolean isNote(Line line, Predicate<Line> ragged, IntPredicate numeric) {
    int column = line.firstFilled();
    String text = line.cell(column);
    boolean outOfPlace = ragged.test(line) || (numeric.test(column) && !missing.isSpelling(text));
    boolean alone = line.filled() == 1;
    boolean announced = HEADED.matcher(text).matches() || MARKED.matcher(text).matches();
    boolean sentence = text.contains(" ") && Character.isLetter(text.codePointAt(0));
    boolean apart = line.number() > lastRow + 1;
    return lastRow > 0
        && (outOfPlace
            ? announced || apart || (sentence && (alone || ragged.test(line)))
            : alone && announced && text.contains(" ") && width > 1);
  }
}
