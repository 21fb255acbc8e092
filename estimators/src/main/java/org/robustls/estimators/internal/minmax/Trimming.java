package org.robustls.estimators.internal.minmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustls.core.internal.Kernels;

/**
 * The iteration of section 3.3 at a given α: drop rows for as long as that beats every earlier fit.
 */
final class Trimming {
  /** A gain in 𝒟 below this is rounding error. */
  private static final double LEAST_GAIN = 1e-11;

  private final MinMax.Options options;
  private final KeptRows all;
  private final int dimension;
  private final double[] scores;
  private final int[] listed;
  private int steps;

  Trimming(MinMax.Options options, KeptRows all, int dimension) {
    this.options = options;
    this.all = all;
    this.dimension = dimension;
    scores = new double[all.size];
    listed = new int[all.size];
  }

  /** The steps of the last run. */
  int steps() {
    return steps;
  }

  /** Ends because every step drops a row. */
  KeptRows run(double alpha) {
    Contrast contrast = new Contrast.Truncated(options.psi(), alpha);
    List<Contender> earlier = new ArrayList<>(List.of(all.fit));
    KeptRows kept = all;
    for (steps = 1; ; steps++) {
      KeptRows elected = null;
      double least = -LEAST_GAIN / alpha;
      for (int[] dropped : rowsAboveThresholds(kept, alpha)) {
        KeptRows candidate = kept.without(dropped);
        for (int round = 0; candidate != null; round++) {
          double worst = candidate.fit.worstAgainst(earlier, contrast, least);
          if (worst < least) {
            least = worst;
            elected = candidate;
          }
          candidate = round < options.readjustments() ? readjusted(kept, candidate, alpha) : null;
        }
      }
      if (elected == null) {
        return kept;
      }
      elected.marks();
      kept.leave();
      kept = elected;
      earlier.add(kept.fit);
    }
  }

  /** The rows outside J₁(η), for each threshold that leaves at least d. */
  private List<int[]> rowsAboveThresholds(KeptRows kept, double alpha) {
    score(kept.fit.residuals(), kept.leverages(), Math.sqrt(alpha), scores);
    double[] top = largestScores(Math.min(kept.size, Collections.max(options.ranks())));
    // Equal rows tie exactly; other ties, as in balanced designs, must not be broken by rounding.
    double tie = 1 - 1e-12;
    int count = 0;
    double lowest = top[top.length - 1] * tie;
    double[] marks = kept.marks();
    for (int i = 0; i < scores.length; i++) {
      if (scores[i] >= lowest && marks[i] > 0) {
        listed[count++] = i;
      }
    }
    List<int[]> sets = new ArrayList<>();
    for (int rank : options.ranks()) {
      if (rank <= top.length) {
        int[] dropped =
            Arrays.stream(listed, 0, count).filter(i -> scores[i] >= top[rank - 1] * tie).toArray();
        if (kept.size - dropped.length >= dimension) {
          sets.add(dropped);
        }
      }
    }
    return sets;
  }

  /** h·(√L + √(L + 1))², in a loop of its own so that the compiler vectorises it. */
  private static void score(
      double[] residuals, double[] leverages, double rootOfAlpha, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double size = Math.abs(residuals[i] * rootOfAlpha);
      double reach = size + Math.sqrt(size * size + 1);
      out[i] = leverages[i] * reach * reach;
    }
  }

  /** In decreasing order. */
  private double[] largestScores(int count) {
    double[] top = new double[count];
    for (double score : scores) {
      if (score > top[count - 1]) {
        int at = count - 1;
        for (; at > 0 && top[at - 1] < score; at--) {
          top[at] = top[at - 1];
        }
        top[at] = score;
      }
    }
    return top;
  }

  /**
   * J₂: the kept rows on which ψ is not saturated, if that is a new, strict subset of at least d
   * rows.
   */
  private @Nullable KeptRows readjusted(KeptRows kept, KeptRows candidate, double alpha) {
    int found =
        Kernels.ACTIVE.listLargeDifferences(
            candidate.fit.residuals(), kept.fit.residuals(), 1 / alpha, 0, 0, listed);
    double[] marks = kept.marks();
    int count = 0;
    for (int k = 0; k < found; k++) {
      if (marks[listed[k]] > 0) {
        listed[count++] = listed[k];
      }
    }
    if (count == 0 || kept.size - count < dimension) {
      return null;
    }
    KeptRows next = kept.without(Arrays.copyOf(listed, count));
    return next == candidate ? null : next;
  }
}
