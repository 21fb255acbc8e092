package org.robustls.estimators.internal.score;

import com.google.common.primitives.Doubles;
import org.robustls.core.support.arrays.Vectors;

/**
 * A Gaussian kernel estimate at Silverman's bandwidth, on a lattice, in units of the values'
 * spread.
 */
final class Density {
  /** Binning onto this lattice adds 1% to the kernel's variance. */
  private static final int CELLS_A_BANDWIDTH = 4;

  private static final int KERNEL_CELLS = 4 * CELLS_A_BANDWIDTH;

  /** In spreads from the median. The density is taken as zero beyond, where it is all but that. */
  private static final double REACH = 100;

  private static final double[] KERNEL = kernel();

  /** The probability of each cell. */
  final double[] masses;

  /** The probability below the lattice. */
  final double below;

  final double first;
  final double width;

  private static double[] kernel() {
    double[] heights =
        Vectors.generate(
            2 * KERNEL_CELLS + 1,
            k -> Math.exp(-Math.pow((double) (k - KERNEL_CELLS) / CELLS_A_BANDWIDTH, 2) / 2));
    return Vectors.scaled(1 / Vectors.sum(heights), heights);
  }

  /** From values whose median is 0 and whose spread is 1. */
  Density(double[] values) {
    int n = values.length;
    width = 0.9 * Math.pow(n, -0.2) / CELLS_A_BANDWIDTH;
    double low = Math.max(-REACH, Doubles.min(values));
    double high = Math.min(REACH, Doubles.max(values));
    double[] bins = new double[(int) ((high - low) / width) + 2];
    int under = 0;
    for (double value : values) {
      if (value < low) {
        under++;
      } else if (value <= high) {
        double place = (value - low) / width;
        int cell = (int) place;
        bins[cell] += 1 - (place - cell);
        bins[cell + 1] += place - cell;
      }
    }
    below = (double) under / n;
    first = low - KERNEL_CELLS * width;
    masses = new double[bins.length + 2 * KERNEL_CELLS];
    for (int cell = 0; cell < bins.length; cell++) {
      double share = bins[cell] / n;
      for (int k = 0; share > 0 && k < KERNEL.length; k++) {
        masses[cell + k] += share * KERNEL[k];
      }
    }
  }
}
