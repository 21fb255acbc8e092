package org.robustls.data.internal.reading;

import com.google.common.base.Splitter;
import com.google.common.collect.AbstractIterator;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.io.input.SequenceReader;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Line;
import org.robustls.data.internal.table.MissingValues;

/**
 * Refuses a stray quote, which would take the rows below it into one cell. The parser accepts a
 * quote that is never closed, so a last line is added, which must come out as a record of its own.
 */
final class QuoteWatch extends AbstractIterator<Line> {
  /** Stays as it is in any decoding and trimming, and is no one's data. */
  private static final String END = "\u007f\u007f";

  private final Iterator<Line> lines;
  private final char delimiter;

  QuoteWatch(Reader text, char delimiter, Function<Reader, Iterator<Line>> parser) {
    this.delimiter = delimiter;
    lines = parser.apply(new SequenceReader(text, new StringReader("\n" + END)));
  }

  @Override
  protected @Nullable Line computeNext() {
    Line line = lines.next();
    if (!lines.hasNext()) {
      if (!line.cells().equals(List.of(END))) {
        throw new InvalidInputException(
            "a quote opened on line " + line.number() + " is never closed");
      }
      return endOfData();
    }
    for (int j = 0; j < line.cells().size(); j++) {
      if ((line.cell(j).indexOf('\n') >= 0 || line.cell(j).indexOf('\r') >= 0)
          && holdsRows(line, j)) {
        throw new InvalidInputException(
            "a quote opened on line " + line.number() + " swallows the rows below it; close it");
      }
    }
    return line;
  }

  /**
   * Whether a cell of several lines, put back without its quotes, gives rows as wide as this one
   * with numbers in the same places. An address or a comment does not.
   */
  private boolean holdsRows(Line line, int column) {
    String joint = String.valueOf(delimiter);
    List<String> cells = new ArrayList<>(Collections.nCopies(line.cells().size(), "0"));
    cells.set(column, line.cell(column));
    List<List<String>> rows =
        String.join(joint, cells)
            .lines()
            .limit(2)
            .map(Splitter.on(delimiter).trimResults()::splitToList)
            .toList();
    if (rows.stream().anyMatch(row -> row.size() != cells.size())) {
      return false;
    }
    int[] numeric =
        Vectors.where(cells.size(), j -> Double.isFinite(CellText.valueOf(line.cell(j))));
    return numeric.length > 0
        && rows.stream()
            .allMatch(
                row ->
                    Arrays.stream(numeric)
                        .mapToObj(row::get)
                        .allMatch(
                            cell ->
                                Double.isFinite(CellText.valueOf(cell))
                                    || MissingValues.isUsual(cell)));
  }
}
