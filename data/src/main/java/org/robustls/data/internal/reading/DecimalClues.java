package org.robustls.data.internal.reading;

import java.util.stream.Stream;
import org.robustls.data.internal.table.CellText.Mark;

/**
 * What lies outside a column and bears on its decimal mark, strongest first; each may be {@code
 * NONE}.
 *
 * @param given the user's word
 * @param proven the one mark that the table's numbers prove
 * @param fitted the mark of this column when the model was fitted
 * @param usual the mark that is usual in this kind of file
 */
record DecimalClues(Mark given, Mark proven, Mark fitted, Mark usual) {
  DecimalClues withFitted(Mark mark) {
    return new DecimalClues(given, proven, mark, usual);
  }

  /** The mark for which there is evidence, given the one that the column itself proves. */
  Mark known(Mark own) {
    return Stream.of(given, own, proven, fitted)
        .filter(mark -> mark != Mark.NONE)
        .findFirst()
        .orElse(Mark.NONE);
  }

  Mark assumed(Mark own) {
    return known(own) == Mark.NONE ? usual : known(own);
  }
}
