package org.robustls.data.internal.model;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.internal.table.Column;

/** Numbers the groups that some columns' values make of a table's rows. */
final class Groups {
  private Groups() {}

  /** From 0, as they first appear. */
  static int[] numbered(List<Column> columns, int[] rows) {
    int[] numbered = numbered(columns.get(0), rows);
    for (Column column : columns.subList(1, columns.size())) {
      int[] own = numbered(column, rows);
      Map<Double, Integer> pairs = new HashMap<>();
      // As doubles, since pairs in a long would hash to the exclusive or of their halves.
      Arrays.setAll(
          numbered,
          k ->
              pairs.computeIfAbsent(
                  (double) numbered[k] * rows.length + own[k], unused -> pairs.size()));
    }
    return numbered;
  }

  private static int[] numbered(Column column, int[] rows) {
    Column coded = column.asCategories();
    double[] codes = coded.values();
    int[] numbers = new int[coded.levels().size()];
    int[] numbered = new int[rows.length];
    int count = 0;
    for (int k = 0; k < rows.length; k++) {
      int code = (int) codes[rows[k]];
      if (numbers[code] == 0) {
        numbers[code] = ++count;
      }
      numbered[k] = numbers[code] - 1;
    }
    return numbered;
  }

  /**
   * Without the rows that are alone in a level, which their effect fits exactly. Dropping one can
   * leave another alone (Correia, 2015).
   *
   * @param copies how many rows each of the table's stands for
   */
  static int[] withoutSingletons(List<int[]> factors, int[] rows, double[] copies) {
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
      if (!dropped.get(k) && copies[rows[k]] == 1) {
        dropped.set(k);
        tallies.forEach(tally -> tally.remove(k).ifPresent(alone::add));
      }
    }
    return dropped.isEmpty()
        ? rows
        : Arrays.stream(Vectors.where(rows.length, k -> !dropped.get(k)))
            .map(k -> rows[k])
            .toArray();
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
