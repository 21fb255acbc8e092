package org.robustls.estimators.internal.subsample;

import java.util.Arrays;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.SparseRows;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Least squares on a changing set of rows. Successive sets share most rows, so the cross products
 * are updated with the others alone, and rebuilt when cancellation threatens.
 */
final class KeptMoments {
  /** Updates add rounding error, so their pivots must be a hundred times those of a rebuild. */
  private static final double LEAST_UPDATED_PIVOT = 1e-7;

  private static final double LEAST_PIVOT = 1e-9;

  /** A sum that has fallen to this share of its peak has lost three digits to cancellation. */
  private static final double LEAST_OF_PEAK = 1e-3;

  private static final int BLOCK = 256;
  private static final int MOST_UPDATES = 200;

  final WorkingProblem problem;
  final int size;

  private final Cholesky factor;

  /** Whether the moments also hold rows that are not in the problem, and so cannot be rebuilt. */
  private final boolean partial;

  private final double[] marks;
  private final int[] changed;
  private final double[][] block;
  private final double[] signs;
  private final double[] peaks;
  private final double[][] sparseGram;
  private Moments moments = new Moments(new double[1][1], new double[0]);
  private int updatesLeft;
  private boolean regular;

  KeptMoments(WorkingProblem problem, int size) {
    this(problem, size, false);
  }

  private KeptMoments(WorkingProblem problem, int size, boolean partial) {
    this.problem = problem;
    this.size = size;
    this.partial = partial;
    factor = new Cholesky(problem.rank);
    marks = new double[problem.rows];
    // Finding and gathering a row costs about as much as 700 products in a rebuild.
    double products = Math.pow(problem.rank + 1, 2);
    double share = partial ? 1 : Math.min(0.25, products / (products + 700));
    changed = new int[(int) (problem.rows * share)];
    block = Vectors.matrix(problem.rank + 1, Math.min(BLOCK, changed.length));
    signs = new double[block[0].length];
    peaks = new double[problem.rank + 1];
    sparseGram = Vectors.matrix(problem.sparse == null ? 0 : problem.rank, problem.rank);
  }

  /** The last set, of which only the given rows may now enter or leave. */
  KeptMoments among(int[] rows) {
    double[] inside = Vectors.gather(marks, rows);
    KeptMoments part = new KeptMoments(problem.select(rows), (int) Vectors.sum(inside), true);
    System.arraycopy(inside, 0, part.marks, 0, rows.length);
    System.arraycopy(peaks, 0, part.peaks, 0, peaks.length);
    part.moments = moments.copy();
    part.updatesLeft = MOST_UPDATES;
    return part;
  }

  /** The Σr² of the rows that are in the set but not in the problem. */
  double squaresElsewhere(double[] at, double[] residuals, double[] scratch) {
    if (!partial) {
      return 0;
    }
    Kernels.ACTIVE.multiply(marks, residuals, 0, marks.length, scratch);
    return Math.max(0, moments.at(at).squares() - Vectors.dot(scratch, scratch));
  }

  /** How many rows enter or leave between the last set that was fitted and this one. */
  int changes(double[] kept) {
    return 2 * (size - (int) Vectors.dot(kept, marks));
  }

  /** Whether the columns were independent on the last set. */
  boolean isRegular() {
    return regular;
  }

  /** Makes the next fit start from the rows themselves. */
  void forget() {
    updatesLeft = 0;
  }

  /**
   * The fit of the kept rows, given some coefficients and their residuals. Partial moments that
   * have lost their digits give those coefficients back.
   */
  double[] fit(double[] kept, int changes, double[] at, double[] residuals) {
    if (problem.sparse != null) {
      return sparseFit(problem.sparse, kept, at, residuals);
    }
    regular = updatesLeft > 0 && changes <= changed.length && update(kept, at, residuals);
    updatesLeft = regular ? updatesLeft - 1 : 0;
    System.arraycopy(kept, 0, marks, 0, marks.length);
    if (!regular && !partial) {
      rebuild(at, residuals);
    }
    if (regular) {
      return Vectors.step(at, 1, factor.solve(moments.sums[problem.rank]));
    }
    return partial
        ? at
        : Vectors.step(at, 1, ColumnSpace.weightedLeastSquares(problem.columns, residuals, kept));
  }

  /** A rebuild is cheap here, and a category that has lost all its rows keeps its coefficient. */
  private double[] sparseFit(SparseRows rows, double[] kept, double[] at, double[] residuals) {
    System.arraycopy(kept, 0, marks, 0, marks.length);
    factor.factorLeavingOut(rows.crossProducts(kept, sparseGram), LEAST_PIVOT);
    regular = true;
    return Vectors.step(at, 1, fitOf(ScaledRows.times(residuals, kept)));
  }

  private void rebuild(double[] at, double[] residuals) {
    double[][] sums =
        Columns.crossProducts(Vectors.append(problem.columns, residuals), marks, problem.rows);
    moments = new Moments(sums, at);
    Arrays.setAll(peaks, j -> sums[j][j]);
    regular = factor.factor(sums, LEAST_PIVOT);
    updatesLeft = regular ? MOST_UPDATES : 0;
  }

  private boolean update(double[] kept, double[] at, double[] residuals) {
    moments = moments.at(at);
    peaks[problem.rank] = Math.max(peaks[problem.rank], moments.squares());
    int count = Kernels.ACTIVE.listLargeDifferences(kept, marks, 0.5, 0, 0, changed);
    for (int from = 0; from < count; from += BLOCK) {
      exchange(kept, residuals, from, Math.min(BLOCK, count - from));
    }
    for (int j = 0; j < peaks.length; j++) {
      peaks[j] = Math.max(peaks[j], moments.sums[j][j]);
      if (!(moments.sums[j][j] >= LEAST_OF_PEAK * peaks[j])) {
        return false;
      }
    }
    return factor.factor(moments.sums, LEAST_UPDATED_PIVOT);
  }

  private void exchange(double[] kept, double[] residuals, int from, int length) {
    for (int k = 0; k < length; k++) {
      signs[k] = 2 * kept[changed[from + k]] - 1;
    }
    for (int j = 0; j < block.length; j++) {
      double[] source = j < problem.rank ? problem.columns[j] : residuals;
      double[] target = block[j];
      for (int k = 0; k < length; k++) {
        target[k] = source[changed[from + k]];
      }
    }
    Columns.addCrossProducts(block, signs, 0, length, moments.sums);
  }

  /** The fit of other values, zero outside the last set, on that set; zeros if it is singular. */
  double[] fitOf(double[] values) {
    return regular ? factor.solve(problem.products(values)) : new double[problem.rank];
  }
}
