package org.robustls.data.internal.reading;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.data.internal.table.CellReference;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.CellText.Mark;
import org.robustls.data.internal.table.Dialect;

/** What the numbers of one column show about their decimal mark and their unit. */
final class NumberCells {
  private final Map<Mark, CellReference> marks = new EnumMap<>(Mark.class);
  private final Map<String, CellReference> units = new LinkedHashMap<>();
  private BitSet unsurePoints = new BitSet();
  private BitSet unsureCommas = new BitSet();
  private @Nullable CellReference tooLarge;
  private int count;
  private boolean fractional;

  void add(CellText number, String text, int row, int line) {
    count++;
    fractional |= number.value != Math.rint(number.value);
    if (!marks.containsKey(number.mark)) {
      marks.put(number.mark, new CellReference(text, line));
    }
    if ((!number.unit.isEmpty() || number.value != 0) && !units.containsKey(number.unit)) {
      units.put(number.unit, new CellReference(text, line));
    }
    if (number.mark.isUnsure()) {
      (number.mark == Mark.UNSURE_POINT ? unsurePoints : unsureCommas).set(row);
    }
    if (Math.abs(number.value) > DataSet.MAX_MAGNITUDE && tooLarge == null) {
      tooLarge = new CellReference(text, line);
    }
  }

  /** The plain numbers of a block, which show no new mark or unit. */
  void add(Block.Part part, int firstRow) {
    count += part.values.length - part.otherCount;
    fractional |= part.fractional;
    part.unsurePoints.stream().forEach(row -> unsurePoints.set(firstRow + row));
    part.unsureCommas.stream().forEach(row -> unsureCommas.set(firstRow + row));
  }

  void keepOnly(UnaryOperator<BitSet> moved, int left) {
    unsurePoints = moved.apply(unsurePoints);
    unsureCommas = moved.apply(unsureCommas);
    count = left;
  }

  /** The rows, such as one with 1.250, whose separator groups thousands. */
  BitSet thousands(DecimalClues clues) {
    return clues.assumed(ownMark()) == Mark.POINT ? unsureCommas : unsurePoints;
  }

  int count() {
    return count;
  }

  CellReference example() {
    return marks.values().iterator().next();
  }

  /** Whether they could all be codes. */
  boolean arePlainWholeNumbers() {
    return !fractional && unit().isEmpty();
  }

  Stream<Mark> provenMarks() {
    return Stream.of(Mark.POINT, Mark.COMMA).filter(marks::containsKey);
  }

  private Mark ownMark() {
    return provenMarks().findFirst().orElse(Mark.NONE);
  }

  private String unit() {
    return units.keySet().stream().filter(unit -> !unit.isEmpty()).findFirst().orElse("");
  }

  private @Nullable CellReference unsure() {
    return marks.getOrDefault(Mark.UNSURE_COMMA, marks.get(Mark.UNSURE_POINT));
  }

  /** A mark that is only usual is recorded only if some cell was read by it. */
  Dialect.Notation notation(DecimalClues clues) {
    return new Dialect.Notation(
        unsure() == null ? clues.known(ownMark()) : clues.assumed(ownMark()), unit());
  }

  /** Why the column cannot be read as numbers, if so. */
  Optional<String> fault(DecimalClues clues) {
    Mark mark = clues.assumed(ownMark());
    if (tooLarge != null) {
      return Optional.of(tooLarge + " is beyond the limit of 1e100");
    }
    Optional<Mark> contrary = provenMarks().filter(other -> other != mark).findFirst();
    if (contrary.isPresent()) {
      return Optional.of(
          marks.get(contrary.get())
              + " has another decimal mark than "
              + (clues.given() != Mark.NONE ? "--decimal gives" : marks.get(mark)));
    }
    if (mark == Mark.NONE && unsure() != null) {
      return Optional.of(
          "the separator in "
              + unsure()
              + " may mark decimals or thousands. Settle it with --decimal point or --decimal"
              + " comma.");
    }
    List<CellReference> different =
        units.entrySet().stream()
            .filter(entry -> !entry.getKey().isEmpty() || units.containsKey("%"))
            .map(Map.Entry::getValue)
            .toList();
    return different.size() > 1
        ? Optional.of(different.get(0) + " and " + different.get(1) + " are in different units")
        : Optional.empty();
  }

  /** Turns the likes of 1.250 into 1250 where the mark says so, and says what was assumed. */
  List<String> settle(double[] values, DecimalClues clues, String label) {
    Mark mark = clues.assumed(ownMark());
    BitSet thousands = thousands(clues);
    thousands.stream().forEach(row -> values[row] = Math.rint(values[row] * 1000));
    List<String> notes = new ArrayList<>();
    boolean unlikeFit = clues.fitted() != Mark.NONE && clues.fitted() != mark;
    if (unsure() != null
        && clues.given() == Mark.NONE
        && ownMark() == Mark.NONE
        && (!thousands.isEmpty() || unlikeFit)) {
      notes.add(
          label
              + ": the separator in "
              + unsure()
              + (thousands.isEmpty()
                  ? " is read as a decimal mark"
                  : " is read as grouping thousands")
              + (unlikeFit
                  ? ", as this table's other columns show, though the fitted table had the other"
                      + " mark"
                  : clues.fitted() == mark ? ", as in the fitted table" : "")
              + "; --decimal says otherwise");
    }
    if (units.containsKey("%")) {
      notes.add(label + " is read in percentage points: 12% is 12");
    }
    return notes;
  }
}
