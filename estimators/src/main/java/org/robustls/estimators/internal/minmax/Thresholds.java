package org.robustls.estimators.internal.minmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.statistics.Selection;

/**
 * The rows whose scores reach those of given ranks. Much the same rows lead at every α, so the last
 * leaders give a floor below which no row need be ranked.
 */
final class Thresholds {
  /** Equal rows tie exactly; other ties, as in balanced designs, must not be broken by rounding. */
  private static final double TIE = 1 - 1e-12;

  private final List<Integer> ranks;
  private int[] leaders = new int[0];

  Thresholds(List<Integer> ranks) {
    this.ranks = ranks;
  }

  /** One set for each rank up to the number of marked rows. The other rows must score zero. */
  List<int[]> rowsAbove(double[] scores, double[] marks, int marked, int[] scratch) {
    int deepest = 1;
    for (int rank : ranks) {
      deepest = rank <= marked ? Math.max(deepest, rank) : deepest;
    }
    double floor = floor(scores, deepest) * TIE;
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
  private double floor(double[] scores, int count) {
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
