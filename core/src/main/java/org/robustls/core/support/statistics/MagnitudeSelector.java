package org.robustls.core.support.statistics;

import org.robustls.core.support.arrays.Selection;

/**
 * Order statistics of |residual| inside an iteration. The answer moves little from one step to the
 * next, so only the values near the last answer are searched. The result is exact either way.
 */
public final class MagnitudeSelector {
  private final double[] scratch;
  private double last;
  private double width;

  public MagnitudeSelector(int rows) {
    scratch = new double[rows + 1];
  }

  public double median(double[] residuals) {
    return find(residuals, (residuals.length - 1) / 2, residuals.length % 2 == 0);
  }

  /** The magnitude of the given rank, counted from 0 upward. */
  public double select(double[] residuals, int rank) {
    return find(residuals, rank, false);
  }

  private double find(double[] residuals, int rank, boolean withNext) {
    double low = last * (1 - width);
    double high = last * (1 + width);
    int below = 0;
    int near = 0;
    if (last > 0) {
      for (double residual : residuals) {
        double size = Math.abs(residual);
        int under = Selection.less(size, low);
        below += under;
        scratch[near] = size;
        near += Selection.less(size, high) - under;
      }
    }
    if (rank < below || rank + (withNext ? 1 : 0) >= below + near) {
      below = 0;
      near = residuals.length;
      for (int i = 0; i < near; i++) {
        scratch[i] = Math.abs(residuals[i]);
      }
    }
    double found =
        withNext
            ? Selection.between(scratch, near, rank - below)
            : Selection.select(scratch, near, rank - below);
    double change = last > 0 ? Math.abs(found - last) / last : 1;
    width = Math.min(0.5, 2 * change + 16.0 / residuals.length);
    last = found;
    return found;
  }
}
