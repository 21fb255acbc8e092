package org.robustls.estimators.internal.minmax;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the subsets that one step of {@link Trimming} tries, each once and only if it keeps d
 * rows. On large data their residuals are computed a few at a time, in one pass over the rows, into
 * arrays that are lent for the subset's turn.
 */
final class Candidates {
  private static final int MOST_AT_A_TIME = 3;

  /** Narrow data are quick to pass over, and leave little room beside them. */
  private static final int COLUMNS_A_BUFFER = 4;

  private final double[] scratch;
  private final double[][] buffers;
  private final int leastRows;
  private final Set<IntBuffer> tried = new HashSet<>();
  private KeptRows kept;

  Candidates(KeptRows all) {
    kept = all;
    leastRows = Math.max(1, all.fit.working.length);
    scratch = new double[all.size];
    buffers =
        new double
            [all.fit.isLarge() ? Math.min(MOST_AT_A_TIME, 1 + leastRows / COLUMNS_A_BUFFER) : 0][];
    Arrays.setAll(buffers, k -> k == 0 ? scratch : new double[all.size]);
  }

  /** An array of n values that is free between steps. */
  double[] scratch() {
    return scratch;
  }

  void startFrom(KeptRows rows) {
    kept = rows;
    tried.clear();
  }

  /** To be gone through once, to the end. */
  Iterable<KeptRows> without(List<int[]> drops) {
    List<int[]> fresh = new ArrayList<>();
    for (int[] rows : drops) {
      if (rows.length > 0
          && kept.size - rows.length >= leastRows
          && tried.add(IntBuffer.wrap(rows))) {
        fresh.add(rows);
      }
    }
    return () ->
        buffers.length == 0
            ? Iterators.transform(fresh.iterator(), kept::without)
            : new Turns(Lists.partition(fresh, buffers.length).iterator());
  }

  private final class Turns extends AbstractIterator<KeptRows> {
    private final Iterator<List<int[]>> groups;
    private List<KeptRows> group = List.of();
    private int next;

    Turns(Iterator<List<int[]>> groups) {
      this.groups = groups;
    }

    @Override
    protected @Nullable KeptRows computeNext() {
      if (next == group.size()) {
        group.forEach(subset -> subset.fit.release());
        if (!groups.hasNext()) {
          return endOfData();
        }
        group = groups.next().stream().map(kept::without).toList();
        Iterate.computeResiduals(group.stream().map(subset -> subset.fit).toList(), buffers);
        next = 0;
      }
      return group.get(next++);
    }
  }
}
