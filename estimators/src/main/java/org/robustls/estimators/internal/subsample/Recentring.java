package org.robustls.estimators.internal.subsample;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.robustls.core.support.arrays.SparseRows;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Frees the categories that a start has tied to a bad row. A start takes one row of each, so among
 * hundreds some are always bad, and no descent leaves such a minimum. Each rare column's
 * coefficient is therefore moved, if that lowers the loss, until the fit passes through another of
 * its rows.
 */
final class Recentring {
  /** Of so many rows, one is good all but surely. */
  private static final int MOST_TRIED = 20;

  private static final int MOST_ROUNDS = 10;
  private static final double LEAST_GAIN = 1e-6;

  private final WorkingProblem problem;
  private final Criterion criterion;
  private final List<int[]> members;

  Recentring(WorkingProblem problem, Criterion criterion) {
    this.problem = problem;
    this.criterion = criterion;
    members = Arrays.stream(problem.columns).map(SparseRows::filled).toList();
  }

  Fit improved(Fit start) {
    Fit best = start;
    for (int round = 0; round < MOST_ROUNDS && best.status() != Fit.Status.EXACT_FIT; round++) {
      Fit next = criterion.refine(moved(best));
      if (!(next.scale().orElseThrow() < best.scale().orElseThrow() * (1 - LEAST_GAIN))) {
        break;
      }
      best = next;
    }
    return best;
  }

  private double[] moved(Fit fit) {
    double[] coefficients = fit.coefficients();
    double[] residuals = problem.residuals(coefficients);
    DoubleUnaryOperator loss = criterion.lossAt(residuals, fit.scale().orElseThrow());
    for (int j = 0; j < coefficients.length; j++) {
      int[] rows = members.get(j);
      if (2 * rows.length < problem.rows) {
        double[] column = problem.columns[j];
        double move = bestMove(Vectors.gather(column, rows), Vectors.gather(residuals, rows), loss);
        coefficients[j] += move;
        Arrays.stream(rows).forEach(i -> residuals[i] -= move * column[i]);
      }
    }
    return coefficients;
  }

  private static double bestMove(double[] column, double[] residuals, DoubleUnaryOperator loss) {
    DoubleUnaryOperator total =
        move ->
            Vectors.sum(
                Vectors.generate(
                    column.length, i -> loss.applyAsDouble(residuals[i] - move * column[i])));
    double best = 0;
    double least = total.applyAsDouble(0);
    for (int i = 0; i < column.length; i += 1 + column.length / MOST_TRIED) {
      double value = total.applyAsDouble(residuals[i] / column[i]);
      if (value < least) {
        least = value;
        best = residuals[i] / column[i];
      }
    }
    return best;
  }
}
