package org.robustls.estimators.internal.irls;

import java.util.Arrays;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Iteratively reweighted least squares (Beaton and Tukey, 1974): weigh the rows by their residuals,
 * add the weighted least-squares fit of those residuals, and repeat until the fit stands still. One
 * object serves one thread, and reuses its arrays from fit to fit.
 */
public final class Irls {
  /** A last step of this many scales leaves the fit well within the 1e-6 asked of it against R. */
  public static final double TIGHT = 1e-9;

  /** Fits take tens of steps; one that needs a thousand is cycling. */
  private static final int MOST_ITERATIONS = 1000;

  /** Steps of this share of the residuals' rounding error are noise, whatever the tolerance. */
  private static final double SHARE_OF_ROUNDING = 1.0 / 8;

  /** A fit through d rows misses the other rows of its plane by so many rounding errors. */
  private static final double ON_THE_FIT = 1000;

  /** Single levels are settled to this share of the whole fit's last step. */
  private static final double LEVELS_AHEAD = 0.03;

  private final WorkingProblem problem;
  private final double[] residuals;
  private final double[] weights;
  private final WeightedSolver solver;

  public Irls(WorkingProblem problem) {
    this.problem = problem;
    residuals = new double[problem.rows];
    weights = new double[problem.rows];
    solver = new WeightedSolver(problem);
  }

  /** Stops once a step moves the fitted values by less than {@code tolerance} scales. */
  public Fit approach(double[] start, Weighting weighting, double tolerance, int mostIterations) {
    Backtracking backtracking = new Backtracking(weighting.minimisesScale());
    Acceleration acceleration = new Acceleration(problem, solver, weighting);
    double[] current = start;
    for (int iteration = 0; ; iteration++) {
      double zero = problem.zeroLevel(current);
      double scale =
          weighting.weigh(
              problem.cases().unscaled(problem.residuals(current, residuals)), zero, weights);
      if (scale <= zero) {
        return exactFit(current, zero).withIterations(iteration);
      }
      boolean converged =
          backtracking.lastMove() <= Math.max(tolerance * scale, SHARE_OF_ROUNDING * zero);
      if (converged || iteration == mostIterations) {
        return Fit.of(current)
            .withScale(scale)
            .withIterations(iteration)
            .withStatus(converged ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED);
      }
      if (backtracking.wentUphill(scale, zero)) {
        current = acceleration.stop() ? backtracking.plainStep() : backtracking.shorterStep();
        continue;
      }
      WeightedSolver.Step step = solver.step(residuals, weights, acceleration.keepsGram());
      backtracking.remember(current, step, scale);
      current = acceleration.next(current, step, scale);
      if (acceleration.settlesLevels()) {
        problem.settleLevels(
            current, weighting.loss().orElseThrow(), scale, LEVELS_AHEAD * step.size());
      }
    }
  }

  public Fit approach(double[] start, Weighting weighting, double tolerance) {
    return approach(start, weighting, tolerance, MOST_ITERATIONS);
  }

  /** The full result, with its weights, at the tight tolerance. */
  public Fit fit(double[] start, Weighting weighting) {
    return approach(start, weighting, TIGHT).withWeights(weights);
  }

  /** At most so many steps; with none, the scale at the start. */
  public Fit steps(double[] start, Weighting weighting, int count) {
    return approach(start, weighting, TIGHT, count);
  }

  /** The residuals of the last result; shared. */
  public double[] residuals() {
    return residuals;
  }

  /** The weights of the last result; shared. */
  public double[] weights() {
    return weights;
  }

  /**
   * For coefficients that most rows lie on. Those rows are refitted, so the others leave no trace.
   */
  public Fit exactFit(double[] coefficients) {
    problem.residuals(coefficients, residuals);
    return exactFit(coefficients, problem.zeroLevel(coefficients));
  }

  private Fit exactFit(double[] coefficients, double zero) {
    Arrays.setAll(weights, i -> Math.abs(residuals[i]) <= ON_THE_FIT * zero ? 1 : 0);
    double[] polished =
        Vectors.step(coefficients, 1, solver.step(residuals, weights, false).change());
    problem.residuals(polished, residuals);
    return EquivariantEstimator.exact(polished).withWeights(weights);
  }
}
