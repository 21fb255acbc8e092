package org.robustls.estimators.internal.irls;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * The weighted fit of the residuals. As it is a correction, the root of the iteration does not
 * depend on the accuracy of the Gram matrix, and an old one may serve.
 */
final class WeightedSolver {
  /** A column that keeps less of its square than this leaves a step under five digits. */
  private static final double LEAST_PIVOT = 1e-11;

  private final WorkingProblem problem;
  private final double[] scores;
  private final Cholesky own;
  private final double[][] sparseGram;
  private Cholesky factor;
  private boolean factored;

  /** In place of the factor, if the problem absorbs effects. */
  private @Nullable UnaryOperator<double[]> absorbed;

  /** The size is the root mean square change in the fitted values. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Step(double[] change, double[] gradient, double size) {}

  WeightedSolver(WorkingProblem problem) {
    this.problem = problem;
    scores = new double[problem.rows];
    own = new Cholesky(problem.absorbs() ? 0 : problem.rank);
    factor = own;
    sparseGram = Vectors.matrix(problem.sparse == null ? 0 : problem.rank, problem.rank);
  }

  /** Takes the Gram matrix without weights as the kept one. */
  void startUnweighted() {
    factor = problem.metric();
    absorbed = problem.absorbs() ? problem::solve : null;
    factored = true;
  }

  private void refactor(double[] weights) {
    factor = own;
    if (problem.absorbs()) {
      absorbed = problem.solverLeavingOut(weights, LEAST_PIVOT);
      factored = true;
    } else if (problem.sparse == null) {
      factored =
          own.factor(Columns.crossProducts(problem.columns, weights, problem.rows), LEAST_PIVOT);
    } else {
      // Among many categories, one whose rows all have no weight is the rule.
      own.factorLeavingOut(problem.sparse.crossProducts(weights, sparseGram), LEAST_PIVOT);
      factored = true;
    }
  }

  Step step(double[] residuals, double[] weights, boolean keepGram) {
    if (!keepGram) {
      refactor(weights);
    }
    Kernels.ACTIVE.multiply(residuals, weights, 0, problem.rows, scores);
    double[] gradient = problem.products(scores);
    double[] change =
        absorbed != null
            ? absorbed.apply(gradient)
            : factored
                ? factor.solve(gradient)
                : ColumnSpace.weightedLeastSquares(problem.columns, residuals, weights);
    return new Step(
        change, gradient, Math.sqrt(Math.abs(Vectors.dot(change, gradient)) / problem.rows));
  }

  /** Whether the last weights left the columns independent. */
  boolean hasGram() {
    return factored;
  }

  /** The last step, in the Gram matrix's norm. */
  Extrapolation.Measured measured(Step step) {
    if (absorbed != null) {
      return new Extrapolation.Measured(step.change, step.gradient);
    }
    double[] whitened = factor.forward(step.gradient);
    return new Extrapolation.Measured(whitened, whitened);
  }
}
