package org.robustls.data.internal.model;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Numbering;

/** Numbers the groups that some columns' values make of a table's rows. */
final class Groups {
  private Groups() {}

  /** From 0, as they first appear. */
  static int[] numbered(List<Column> columns, int[] rows) {
    int[] numbered = numbered(columns.get(0), rows);
    for (Column column : columns.subList(1, columns.size())) {
      int[] own = numbered(column, rows);
      Numbering pairs = new Numbering();
      Arrays.setAll(numbered, k -> pairs.of(((long) numbered[k] << Integer.SIZE) | own[k]));
    }
    return numbered;
  }

  private static int[] numbered(Column column, int[] rows) {
    double[] values = column.values();
    Numbering numbering = new Numbering();
    int[] numbered = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      numbered[k] = numbering.ofValue(values[rows[k]]);
    }
    return numbered;
  }

  /**
   * Without the rows that are alone in a level, which their effect fits exactly. Dropping one can
   * leave another alone (Correia, 2015).
   */
  static int[] withoutSingletons(List<int[]> factors, IntPredicate repeated) {
    List<Tally> tallies = factors.stream().map(Tally::new).toList();
    BitSet dropped = new BitSet();
    Deque<Integer> alone = new ArrayDeque<>();
    tallies.forEach(
        tally ->
            IntStream.range(0, tally.counts.length)
                .filter(level -> tally.counts[level] == 1)
                .forEach(level -> alone.add(tally.members[level])));
    while (!alone.isEmpty()) {
      int k = alone.pop();
      if (!dropped.get(k) && !repeated.test(k)) {
        dropped.set(k);
        tallies.forEach(tally -> tally.remove(k).ifPresent(alone::add));
      }
    }
    return Vectors.where(factors.get(0).length, k -> !dropped.get(k));
  }

  /**
   * Each level's count of rows, and the exclusive or of those rows, which names the last one left.
   */
  private static final class Tally {
    private final int[] levels;
    private final int[] counts;
    private final int[] members;

    Tally(int[] levels) {
      this.levels = levels;
      counts = new int[Ints.max(levels) + 1];
      members = new int[counts.length];
      for (int k = 0; k < levels.length; k++) {
        counts[levels[k]]++;
        members[levels[k]] ^= k;
      }
    }

    /** Returns the row that this leaves alone, if any. */
    OptionalInt remove(int row) {
      members[levels[row]] ^= row;
      return --counts[levels[row]] == 1
          ? OptionalInt.of(members[levels[row]])
          : OptionalInt.empty();
    }
  }
}
