package org.robustls.estimators.internal.subsample;

import java.util.Arrays;
import java.util.Optional;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;

/**
 * Marks the h residuals of least size. Any limit that lets h rows through will do, and counting
 * vectorises where selection does not, so the limit is found by interpolating between counts.
 */
final class SmallestResiduals {
  private static final int MOST_COUNTS = 16;
  private static final int PROBES = 2000;
  private static final double BORDER = 0.05;

  private final int size;
  private double limit;

  SmallestResiduals(int size) {
    this.size = size;
  }

  /** Writes 1 for the h rows and 0 for the rest, and returns their Σr². Early rows win ties. */
  double mark(double[] residuals, double[] marks) {
    if (findLimit(residuals)) {
      return Kernels.ACTIVE.markAtMost(residuals, limit, marks);
    }
    for (int i = 0; i < marks.length; i++) {
      marks[i] = Math.abs(residuals[i]);
    }
    limit = Selection.select(marks, marks.length, size - 1);
    int surplus = Kernels.ACTIVE.countAtMost(residuals, limit, 0) - size;
    Kernels.ACTIVE.markAtMost(residuals, limit, marks);
    double squares = 0;
    for (int i = marks.length - 1; i >= 0; i--) {
      if (surplus > 0 && Math.abs(residuals[i]) == limit) {
        marks[i] = 0;
        surplus--;
      }
      squares += marks[i] * residuals[i] * residuals[i];
    }
    return squares;
  }

  private boolean findLimit(double[] residuals) {
    int rows = residuals.length;
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    int countLow = 0;
    int countHigh = rows;
    for (int round = 0; round < MOST_COUNTS && limit > low && limit < high; round++) {
      int count = Kernels.ACTIVE.countAtMost(residuals, limit, 0);
      if (count == size) {
        return true;
      }
      if (count < size) {
        low = limit;
        countLow = count;
      } else {
        high = limit;
        countHigh = count;
      }
      if (low > 0 && high < Double.POSITIVE_INFINITY) {
        limit = low + (high - low) * (size - countLow) / (countHigh - countLow);
      } else {
        // Near the median, a normal's |quantile| grows about as the root of the odds.
        double odds = (size + 1.0) * (rows - count + 1) / ((rows - size + 1.0) * (count + 1));
        limit *= round == 0 ? Math.sqrt(odds) : odds;
      }
    }
    return false;
  }

  /** About a tenth of the rows, from both sides of the last limit; empty if ties prevent that. */
  Optional<int[]> borderline(double[] residuals) {
    int stride = residuals.length / PROBES;
    double[] probes = Vectors.generate(PROBES, k -> Math.abs(residuals[k * stride]));
    Arrays.sort(probes);
    double level = (double) size / residuals.length;
    double low = Selection.quantileOfSorted(probes, Math.max(0, level - BORDER));
    double high = Selection.quantileOfSorted(probes, Math.min(1, level + BORDER));
    int[] rows = new int[residuals.length / 4 + 1];
    int count = 0;
    for (int i = 0; i < residuals.length && count < rows.length; i++) {
      double magnitude = Math.abs(residuals[i]);
      rows[count] = i;
      count += Selection.less(magnitude, high) - Selection.less(magnitude, low);
    }
    int below = Kernels.ACTIVE.countAtMost(residuals, Math.nextDown(low), 0);
    return count < rows.length && below < size && size < below + count
        ? Optional.of(Arrays.copyOf(rows, count))
        : Optional.empty();
  }
}
