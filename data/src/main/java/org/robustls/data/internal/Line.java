package org.robustls.data.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The trimmed cells of one record, and the line of the file on which it begins. */
record Line(int number, List<String> cells) {
  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  boolean isBlank() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  long matches(List<String> names) {
    Set<String> keys = cells.stream().map(Cells::key).collect(Collectors.toSet());
    return names.stream().map(Cells::key).filter(keys::contains).count();
  }

  /** The index of the header among a table's first records, which may begin with a title. */
  static int header(List<Line> first, Hints hints) {
    if (hints.headerLine() > 0) {
      return (int)
          Math.min(
              first.size() - 1,
              first.stream().filter(line -> line.number < hints.headerLine()).count());
    }
    long mostMatches =
        first.stream().mapToLong(line -> line.matches(hints.expected())).max().orElse(0);
    List<Line> candidates =
        first.stream().filter(line -> line.matches(hints.expected()) == mostMatches).toList();
    long widest = candidates.stream().mapToLong(Line::filled).max().orElse(0);
    // A header may lack the name of the row labels; a title fills one cell or few.
    long least = widest <= 2 ? widest : Math.max(2, (widest + 1) / 2 + (widest > 3 ? 1 : 0));
    return first.indexOf(
        candidates.stream()
            .filter(
                line ->
                    line.filled() >= least
                        || (widest == 2 && line.cells.size() == 2 && line.cells.get(0).isEmpty()))
            .findFirst()
            .orElseThrow());
  }
}
