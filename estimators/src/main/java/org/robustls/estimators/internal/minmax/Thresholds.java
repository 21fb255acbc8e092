package org.robustls.estimators.internal.minmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;

/**
 * The two rules by which section 3.3 picks rows to drop. Row i of the kept set scores hᵢ(√Lᵢ + √(Lᵢ
 * + 1))², with the leverage hᵢ = XᵢᵀQ̂⁺Xᵢ and Lᵢ = α·rᵢ². Much the same rows lead at every α, so
 * the last leaders give a floor below which no row need be ranked.
 */
final class Thresholds {
  /** Equal rows tie exactly; other ties, as in balanced designs, must not be broken by rounding. */
  private static final double TIE = 1 - 1e-12;

  private final List<Integer> ranks;
  private int[] leaders = new int[0];

  private final double[] scores;
  private final int[] scratch;

  Thresholds(List<Integer> ranks, double[] scores) {
    this.ranks = ranks;
    this.scores = scores;
    scratch = new int[scores.length];
  }

  /** For each rank, the kept rows whose score reaches the one of that rank. */
  List<int[]> rowsAbove(KeptRows kept, double alpha) {
    score(kept.fit.residuals(), kept.leverages(), Math.sqrt(alpha), scores);
    return leadingRows(kept.marks(), kept.size);
  }

  /** In a loop of its own, so that the compiler vectorises it. */
  private static void score(
      double[] residuals, double[] leverages, double rootOfAlpha, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double size = Math.abs(residuals[i] * rootOfAlpha);
      double reach = size + Math.sqrt(size * size + 1);
      out[i] = leverages[i] * reach * reach;
    }
  }

  /** The kept rows on which the two fits' losses differ by 1/α or more, so that ψ is flat. */
  int[] rowsSaturated(KeptRows kept, KeptRows candidate, double alpha) {
    int found =
        Kernels.ACTIVE.listLargeDifferences(
            candidate.fit.residuals(), kept.fit.residuals(), 1 / alpha, 0, 0, scratch);
    double[] marks = kept.marks();
    int count = 0;
    for (int k = 0; k < found; k++) {
      if (marks[scratch[k]] > 0) {
        scratch[count++] = scratch[k];
      }
    }
    return Arrays.copyOf(scratch, count);
  }

  /** One set for each rank up to the number of marked rows. The other rows score zero. */
  private List<int[]> leadingRows(double[] marks, int marked) {
    int deepest = 1;
    for (int rank : ranks) {
      deepest = rank <= marked ? Math.max(deepest, rank) : deepest;
    }
    double floor = floor(deepest) * TIE;
    int count = 0;
    for (int i = 0; i < scores.length; i++) {
      if (scores[i] >= floor && marks[i] > 0) {
        scratch[count++] = i;
      }
    }
    int[] listed = Arrays.copyOf(scratch, count);
    double[] values = Vectors.gather(scores, listed);
    List<int[]> sets = new ArrayList<>();
    for (int rank : ranks) {
      if (rank <= count) {
        double threshold = Selection.select(values, count, count - rank) * TIE;
        int found = 0;
        for (int row : listed) {
          if (scores[row] >= threshold) {
            scratch[found++] = row;
          }
        }
        sets.add(Arrays.copyOf(scratch, found));
        leaders = rank == deepest ? sets.get(sets.size() - 1) : leaders;
      }
    }
    return sets;
  }

  /** A value that at least so many scores reach. */
  private double floor(int count) {
    double least = leaders.length < count ? 0 : Double.POSITIVE_INFINITY;
    for (int row : leaders) {
      least = Math.min(least, scores[row]);
    }
    if (least > 0) {
      return least;
    }
    // Each of as many runs of rows holds a score that reaches the least of their maxima.
    least = Double.POSITIVE_INFINITY;
    for (long run = 0; run < count; run++) {
      double most = 0;
      int end = (int) (scores.length * (run + 1) / count);
      for (int i = (int) (scores.length * run / count); i < end; i++) {
        most = scores[i] > most ? scores[i] : most;
      }
      least = Math.min(least, most);
    }
    return least;
  }
}
