package org.robustls.data.internal.table;

import com.google.common.collect.Iterables;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The trimmed cells of one record, and the line of the file on which it begins.
 *
 * @param stored the cells that a workbook holds as numbers, so that no decimal mark is in doubt
 */
public record Line(int number, List<String> cells, BitSet stored) {
  private static final BitSet NONE = new BitSet();

  public Line(int number, List<String> cells) {
    this(number, cells, NONE);
  }

  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  public int firstFilled() {
    return Iterables.indexOf(cells, cell -> !cell.isEmpty());
  }

  public boolean isBlank() {
    return isBlankFrom(0);
  }

  public boolean isBlankFrom(int column) {
    for (int j = column; j < cells.size(); j++) {
      if (!cells.get(j).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  public long matches(List<String> names) {
    if (names.isEmpty()) {
      return 0;
    }
    Set<String> keys = cells.stream().map(Cells::key).collect(Collectors.toSet());
    return names.stream().map(Cells::key).filter(keys::contains).count();
  }
}
