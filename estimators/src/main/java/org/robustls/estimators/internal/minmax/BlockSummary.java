package org.robustls.estimators.internal.minmax;

import java.util.Arrays;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Replaces each block by d + 1 rows that have the same sum of squared residuals at every θ. A
 * search that sees only those sums then costs the same at any n.
 */
final class BlockSummary {
  private static final int RUN = 256;

  private BlockSummary() {}

  /** Block k becomes the rows from k(d + 1) on. They are most accurate near {@code origin}. */
  static WorkingProblem of(
      WorkingProblem problem, int[] blockOfRow, int blocks, double[] origin, double[] residuals) {
    int width = problem.rank + 1;
    double[][][] sums =
        crossProducts(Vectors.append(problem.columns, residuals), blockOfRow, blocks);
    double[][] columns = Vectors.matrix(width, blocks * width);
    for (int block = 0; block < blocks; block++) {
      double[][] root = Matrices.root(sums[block]);
      for (int j = 0; j < width; j++) {
        // The root is narrower where a block lacks a direction, such as a rare category.
        System.arraycopy(root[j], 0, columns[j], block * width, root[j].length);
      }
    }
    double[] response = columns[problem.rank];
    double[][] features = Arrays.copyOf(columns, problem.rank);
    Columns.residuals(features, response, Vectors.scaled(-1, origin), response);
    return problem.withRows(features, response);
  }

  /** In one pass: each block collects its rows, and adds them up a run at a time. */
  private static double[][][] crossProducts(double[][] columns, int[] blockOfRow, int blocks) {
    double[][][] sums = new double[blocks][columns.length][columns.length];
    int[][] waiting = new int[blocks][Math.min(RUN, blockOfRow.length / blocks)];
    int[] counts = new int[blocks];
    for (int i = 0; i < blockOfRow.length; i++) {
      int block = blockOfRow[i];
      waiting[block][counts[block]++] = i;
      if (counts[block] == waiting[block].length) {
        add(columns, waiting[block], sums[block]);
        counts[block] = 0;
      }
    }
    for (int block = 0; block < blocks; block++) {
      add(columns, Arrays.copyOf(waiting[block], counts[block]), sums[block]);
    }
    return sums;
  }

  private static void add(double[][] columns, int[] rows, double[][] sums) {
    double[][] part = Columns.crossProducts(Vectors.gather(columns, rows), null, rows.length);
    for (int j = 0; j < sums.length; j++) {
      Vectors.addScaled(sums[j], 1, part[j]);
    }
  }
}
