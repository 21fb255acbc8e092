package org.robustls.estimators.internal.auto;

import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.irls.Irls;

/**
 * A cautious step from least squares, which needs no assumption. Huber's loss is fitted at the τ
 * with Σ min(r²/τ², 1) = √(nd), and e is each residual's excess over τ. Taking a share w of e from
 * the responses changes the summed squared error by about w²‖He‖² − 2wΣhᵢrᵢeᵢ, for the hat matrix
 * H. So w is small where the excesses add up to a bias, as an effect in the tail does.
 *
 * @param pilot the coefficients of that Huber fit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Tail(double[] pilot, Cleaned fit) {
  /** Hoaglin and Welsch's (1978) mark of a high leverage, over the mean. */
  private static final double HIGH_LEVERAGE = 2;

  /**
   * The share of the estimated best w that is taken. The estimate is too high on just those samples
   * that have too few large values.
   */
  private static final double CAUTION = 1.0 / 3;

  static Tail of(SlopeMetric metric, double[] leastSquares) {
    WorkingProblem problem = metric.problem;
    int n = problem.rows;
    AdaptiveThreshold rule =
        new AdaptiveThreshold(
            Math.min((n - problem.rank) / 2.0, Math.sqrt((double) n * problem.rank)));
    Fit huber = new Irls(problem).approach(leastSquares, rule, HuberPath.tolerance(problem));
    double[] pilot = huber.status() == Fit.Status.CONVERGED ? huber.coefficients() : leastSquares;
    double[] whole = problem.residuals(pilot);
    double[] residuals = Clipping.withoutALoneGiant(whole);
    double[] spared =
        Clipping.sparing(metric, HIGH_LEVERAGE, Clipping.excess(residuals, rule.solve(whole)));
    double[] excess = centred(problem, spared);
    double share = share(metric, residuals, excess);
    return new Tail(
        pilot,
        Cleaned.of(
            metric,
            pilot,
            Vectors.step(residuals, -share, excess),
            residuals,
            Clipping.sharesKept(Vectors.step(residuals, -share, spared), whole)));
  }

  private static double share(SlopeMetric metric, double[] residuals, double[] excess) {
    WorkingProblem problem = metric.problem;
    double[] ofLeastSquares = Vectors.minus(residuals, problem.fitted(metric.fitOf(residuals)));
    double gain = Vectors.dot(metric.leverages, ScaledRows.times(ofLeastSquares, excess));
    double move = Vectors.dot(excess, problem.fitted(metric.fitOf(excess)));
    return gain > 0 && move > 0 ? Math.min(1, CAUTION * gain / move) : 0;
  }

  /** What is taken from a skewed tail goes back to the intercept, so the mean residual stays. */
  private static double[] centred(WorkingProblem problem, double[] excess) {
    return problem
        .intercept()
        .map(one -> Vectors.step(excess, -one.of(excess), one.column()))
        .orElse(excess);
  }
}
