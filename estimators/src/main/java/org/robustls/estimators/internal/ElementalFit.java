package org.robustls.estimators.internal;

import java.util.Arrays;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.SparseRows;
import org.robustls.core.support.arrays.Vectors;

/** The fit through d rows, built by elimination one row at a time, passing over dependent rows. */
public final class ElementalFit {
  /** What is left of terms that cancel to this share is their rounding error. */
  private static final double CANCELLED = 1e-11;

  /** A row whose largest remainder is this share of its column adds no direction. */
  private static final double LEAST_PIVOT = 1e-14;

  private final WorkingProblem problem;
  private final double[][] reduced;
  private final double[] cancelled;
  private final int[] pivots;
  private final int[] rows;
  private final boolean[] touched;
  private int reached;
  private int found;

  public ElementalFit(WorkingProblem problem) {
    this.problem = problem;
    reduced = Vectors.matrix(problem.rank, problem.rank + 1);
    cancelled = new double[problem.rank];
    pivots = new int[problem.rank];
    rows = new int[problem.rank];
    touched = new boolean[problem.rank];
  }

  /** Takes rows in the given order until there are d; returns whether there were. */
  public boolean take(int[] order) {
    restart();
    for (int i = 0; i < order.length && found < problem.rank; i++) {
      offer(order[i]);
    }
    return found == problem.rank;
  }

  /** Takes random rows, shuffling {@code order} only as far as needed (Koller and Stahel, 2017). */
  public void draw(int[] order, RandomStream random) {
    restart();
    for (int i = 0; i < order.length && found < problem.rank; i++) {
      int other = i + random.nextInt(order.length - i);
      int row = order[other];
      order[other] = order[i];
      order[i] = row;
      offer(row);
    }
  }

  private void restart() {
    found = 0;
    reached = 0;
    Arrays.fill(touched, false);
  }

  private void offer(int index) {
    SparseRows sparse = problem.sparse;
    if (sparse == null) {
      eliminate(index, Vectors.row(problem.columns, index, reduced[found]));
      return;
    }
    // Once the rows span all the columns that they touch, only a new category adds anything.
    int more = sparse.unmarked(index, touched);
    if (more > 0 || found < reached) {
      sparse.mark(index, touched);
      reached += more;
      sparse.write(index, reduced[found]);
      eliminate(index, reduced[found]);
    }
  }

  private void eliminate(int index, double[] row) {
    int d = problem.rank;
    row[d] = problem.response[index];
    Arrays.fill(cancelled, 0);
    for (int k = 0; k < found; k++) {
      if (row[pivots[k]] == 0) {
        continue;
      }
      double[] earlier = reduced[k];
      double factor = row[pivots[k]] / earlier[pivots[k]];
      for (int j = 0; j < d; j++) {
        row[j] -= factor * earlier[j];
        cancelled[j] += Math.abs(factor * earlier[j]);
      }
      row[d] -= factor * earlier[d];
      row[pivots[k]] = 0;
    }
    double largest = 0;
    for (int j = 0; j < d; j++) {
      double size = Math.abs(row[j]);
      if (size <= CANCELLED * cancelled[j]) {
        row[j] = 0;
      } else if (size > largest * problem.sizes[j]) {
        largest = size / problem.sizes[j];
        pivots[found] = j;
      }
    }
    if (largest > LEAST_PIVOT) {
      rows[found++] = index;
    }
  }

  /** The rows taken. */
  public int[] rows() {
    return Arrays.copyOf(rows, found);
  }

  /** Passes through the rows taken; a coefficient that they leave open is zero. */
  public double[] coefficients() {
    double[] coefficients = new double[problem.rank];
    for (int k = found - 1; k >= 0; k--) {
      double[] row = reduced[k];
      coefficients[pivots[k]] =
          (row[problem.rank] - Vectors.dot(coefficients, row)) / row[pivots[k]];
    }
    return coefficients;
  }
}
