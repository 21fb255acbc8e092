package org.robustls.core.support.effects;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.support.threads.Cores;

/**
 * The indicators D of some factors. An array of effects holds the levels of one factor after
 * another. The factor of most levels is the <em>main</em> one, whose effects are means given the
 * others'. Of those others, only the <em>free</em> levels are solved for; the rest add nothing to
 * the span, and stay zero.
 */
public final class Factors {
  private static final long FEW_ROWS = 50;

  final List<int[]> levels;

  /** Where each factor's effects begin, and at the end their number. */
  final int[] offsets;

  final int main;

  /** The rows by their main level, and where each level begins among those. */
  final int[] order;

  final int[] starts;

  /** The place of each free level among the effects. */
  final int[] free;

  /** For each other factor and each row in that order, its free level, or else their number. */
  final int[][] others;

  private final boolean exactRank;

  /** Each array numbers the rows' levels from 0 without a gap. */
  public static Factors of(List<int[]> levels) {
    Factors connected = new Factors(levels, new BitSet());
    if (levels.size() <= 2 || !connected.isSolvedDirectly()) {
      return connected;
    }
    // Three factors can depend on each other though no two do, as age, period and cohort.
    BitSet dependent = new EffectsGram(connected, null, true).leftOut();
    return dependent.isEmpty() ? connected : new Factors(levels, dependent);
  }

  private Factors(List<int[]> levels, BitSet dependent) {
    this.levels = levels;
    offsets = new int[levels.size() + 1];
    for (int k = 0; k < levels.size(); k++) {
      offsets[k + 1] = offsets[k] + Ints.max(levels.get(k)) + 1;
    }
    int[] bySize =
        IntStream.range(0, levels.size())
            .boxed()
            .sorted(Comparator.comparingInt(k -> -count(k)))
            .mapToInt(k -> k)
            .toArray();
    main = bySize[0];
    starts = new int[count(main) + 1];
    order = sorted(levels.get(main), starts);
    BitSet solved = new BitSet();
    for (int k = 1; k < bySize.length; k++) {
      int factor = bySize[k];
      solved.set(offsets[factor], offsets[factor + 1]);
      solved.andNot(
          Arrays.stream(bySize, 0, k)
              .mapToObj(larger -> references(factor, larger))
              .max(Comparator.comparingInt(BitSet::cardinality))
              .orElseThrow());
    }
    solved.andNot(dependent);
    free = solved.stream().toArray();
    others = Arrays.stream(bySize).skip(1).mapToObj(this::freeLevels).toArray(int[][]::new);
    exactRank = levels.size() <= 2 || isSolvedDirectly();
  }

  private static int[] sorted(int[] ofRow, int[] starts) {
    for (int level : ofRow) {
      starts[level + 1]++;
    }
    for (int level = 1; level < starts.length; level++) {
      starts[level] += starts[level - 1];
    }
    int[] next = starts.clone();
    int[] rows = new int[ofRow.length];
    for (int i = 0; i < rows.length; i++) {
      rows[next[ofRow[i]]++] = i;
    }
    return rows;
  }

  /**
   * In each set of levels that the other factor's levels connect, a constant can pass from one
   * factor to the other (Abowd, Creecy and Kramarz, 2002). So one is a reference: that of most
   * rows. A nested factor has only references.
   */
  private BitSet references(int factor, int other) {
    int[] own = levels.get(factor);
    int[] theirs = levels.get(other);
    int[] parents = IntStream.range(0, count(factor)).toArray();
    int[] rows = new int[parents.length];
    int[] met = new int[count(other)];
    for (int i = 0; i < own.length; i++) {
      rows[own[i]]++;
      if (met[theirs[i]] == 0) {
        met[theirs[i]] = own[i] + 1;
      } else {
        parents[root(parents, own[i])] = root(parents, met[theirs[i]] - 1);
      }
    }
    Map<Integer, Integer> largest = new HashMap<>();
    IntStream.range(0, parents.length)
        .forEach(
            level ->
                largest.merge(root(parents, level), level, (a, b) -> rows[b] > rows[a] ? b : a));
    BitSet references = new BitSet();
    largest.values().forEach(level -> references.set(offsets[factor] + level));
    return references;
  }

  private static int root(int[] parents, int level) {
    int at = level;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private int[] freeLevels(int factor) {
    int[] places =
        IntStream.range(offsets[factor], offsets[factor + 1])
            .map(effect -> Arrays.binarySearch(free, effect))
            .map(place -> place < 0 ? free.length : place)
            .toArray();
    int[] ofRow = levels.get(factor);
    int[] sorted = new int[order.length];
    for (int k = 0; k < sorted.length; k++) {
      sorted[k] = places[ofRow[order[k]]];
    }
    return sorted;
  }

  private int count(int factor) {
    return offsets[factor + 1] - offsets[factor];
  }

  /** The number of effects. */
  public int size() {
    return offsets[levels.size()];
  }

  /** The degrees of freedom that they take. */
  public int rank() {
    return count(main) + free.length;
  }

  /** If not, {@link #rank} may be too high, by what no pair of factors shows. */
  public boolean hasExactRank() {
    return exactRank;
  }

  /** Whether the free levels are few enough for a dense matrix. Only then are leverages exact. */
  public boolean isSolvedDirectly() {
    return free.length <= DataSet.MAX_DENSE_DIMENSION;
  }

  /** Work on one level: the place of its effect, and its rows, which are a run of those given. */
  @FunctionalInterface
  public interface LevelTask {
    void run(int effect, int[] rows, int from, int to);
  }

  /**
   * Those of the main factor, and then of any other with few rows a level. One factor's levels may
   * run at once, on the threads that {@link Cores} allows.
   */
  public void forEachSmallLevel(LevelTask task) {
    forEachLevel(main, order, starts, task);
    for (int factor = 0; factor < levels.size(); factor++) {
      if (factor != main && order.length < FEW_ROWS * count(factor)) {
        int[] ownStarts = new int[count(factor) + 1];
        forEachLevel(factor, sorted(levels.get(factor), ownStarts), ownStarts, task);
      }
    }
  }

  private void forEachLevel(int factor, int[] rows, int[] firsts, LevelTask task) {
    Cores.forEachShare(
        count(factor),
        (share, from, to) -> {
          for (int level = from; level < to; level++) {
            task.run(offsets[factor] + level, rows, firsts[level], firsts[level + 1]);
          }
        });
  }

  /** Dᵀv. */
  double[] sums(double[] values) {
    double[] sums = new double[size()];
    for (int k = 0; k < levels.size(); k++) {
      int[] ofRow = levels.get(k);
      int offset = offsets[k];
      for (int i = 0; i < ofRow.length; i++) {
        sums[offset + ofRow[i]] += values[i];
      }
    }
    return sums;
  }

  /**
   * Takes each row's effects, times any root of its weight, from its value. They begin at {@code
   * first}.
   */
  public void subtract(double[] effects, int first, double @Nullable [] roots, double[] values) {
    for (int k = 0; k < levels.size(); k++) {
      int[] ofRow = levels.get(k);
      int offset = first + offsets[k];
      for (int i = 0; i < ofRow.length; i++) {
        values[i] -=
            roots == null ? effects[offset + ofRow[i]] : roots[i] * effects[offset + ofRow[i]];
      }
    }
  }
}
