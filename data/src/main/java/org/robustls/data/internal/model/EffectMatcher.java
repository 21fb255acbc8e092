package org.robustls.data.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Dialect;

/** Finds the levels of one fixed effect in a table. Safe across threads. */
final class EffectMatcher {
  private final List<Term.Categories> columns;
  private final List<LevelMatcher> matchers;
  private final Map<List<String>, Integer> levels = new HashMap<>();

  EffectMatcher(AbsorbedFactor factor, Dialect fitted) {
    columns = factor.categories();
    matchers = columns.stream().map(categories -> new LevelMatcher(categories, fitted)).toList();
    IntStream.range(0, factor.size())
        .forEach(
            level ->
                levels.put(factor.values().stream().map(own -> own.get(level)).toList(), level));
  }

  /** The level of each of those rows; −1 if the fit had none like it. */
  int[] levels(Cells cells, int[] rows) {
    if (rows.length == 0) {
      return rows;
    }
    int[][] ofRows = new int[columns.size()][];
    Arrays.setAll(
        ofRows,
        c -> matchers.get(c).indices(cells.column(columns.get(c).column()), cells, rows, true));
    int[] found = new int[rows.length];
    List<String> key = new ArrayList<>();
    for (int i = 0; i < found.length; i++) {
      key.clear();
      for (int c = 0; c < ofRows.length && ofRows[c][i] >= 0; c++) {
        key.add(columns.get(c).levels().get(ofRows[c][i]));
      }
      found[i] = levels.getOrDefault(key, -1);
    }
    return found;
  }
}
