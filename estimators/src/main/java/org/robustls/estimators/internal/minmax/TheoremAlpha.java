package org.robustls.estimators.internal.minmax;

import com.google.common.primitives.Doubles;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.irls.Irls;

/**
 * The α that makes the bound of Theorem 1 in docs/proofs.md least as n grows and ε falls: 1/(4Λ),
 * where Λ is the largest eigenvalue of Q⁻¹E[e²φφᵀ]. The very rows that should be truncated would
 * inflate a plain estimate of Λ. So e is taken from adaptive Huber regression, and clipped at the τ
 * with Σ min(e²/τ², 1) = 0.9·√(nd). That clips under a share √(d/n) of the rows, which is the order
 * of that estimate's own error.
 *
 * @param pilot the working coefficients whose residuals were used
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TheoremAlpha(double alpha, double[] pilot) {
  /**
   * Chosen on 15 real tables: with more, the worst one loses to adaptive Huber regression; with
   * less, the average does.
   */
  private static final double CLIPPING = 0.9;

  /** Far below the sampling error of Λ. */
  private static final double TOLERANCE = 1e-6;

  /** For rows that least squares does not fit exactly. */
  static TheoremAlpha of(WorkingProblem problem) {
    Fit huber =
        new Irls(problem)
            .approach(problem.leastSquares(), AdaptiveThreshold.of(problem), TOLERANCE);
    return at(
        problem,
        huber.status() == Fit.Status.EXACT_FIT ? problem.leastSquares() : huber.coefficients());
  }

  /**
   * From the residuals of a given fit. Under a penalty or a constraint, e is the error of that fit.
   */
  static TheoremAlpha at(WorkingProblem problem, double[] pilot) {
    double[] residuals = problem.residuals(pilot);
    double threshold =
        new AdaptiveThreshold(
                Math.min(
                    problem.rows / 2.0, CLIPPING * Math.sqrt((double) problem.rows * problem.rank)))
            .solve(residuals);
    double clipped = largestError(problem, residuals, threshold);
    double zero = Math.pow(problem.zeroLevel(pilot), 2);
    return new TheoremAlpha(
        1
            / (4
                * (clipped > zero
                    ? clipped
                    : largestError(problem, residuals, Double.POSITIVE_INFINITY))),
        pilot);
  }

  private static double largestError(WorkingProblem problem, double[] residuals, double threshold) {
    double unit = Vectors.binaryUnit(residuals);
    double[] squares =
        Vectors.generate(
            problem.rows, i -> Math.pow(Math.min(Math.abs(residuals[i]), threshold) / unit, 2));
    return unit
        * unit
        * Doubles.max(
            Matrices.eigenvalues(
                Vectors.congruence(
                    problem.space().factor().inverseFactor(),
                    Columns.crossProducts(problem.columns, squares, problem.rows))));
  }
}
