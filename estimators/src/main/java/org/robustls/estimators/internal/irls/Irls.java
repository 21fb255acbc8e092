package org.robustls.estimators.internal.irls;

import java.util.Arrays;
import org.robustls.core.internal.kernel.Kernels;
import org.robustls.core.internal.linear.Cholesky;
import org.robustls.core.internal.linear.Columns;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Regression;

/**
 * Iteratively reweighted least squares. Each step solves for a correction, so the root does not
 * depend on the accuracy of the Gram matrix. Once a large fit is contracting, that matrix is kept
 * and the steps are extrapolated. A small fit, whose root can depend on the path, takes plain
 * steps.
 */
public final class Irls {
  /** The change in the fitted values, relative to the scale, at which a fit has converged. */
  public static final double TIGHT = 1e-9;

  private static final int MOST_ITERATIONS = 1000;
  private static final int LEAST_ROWS_TO_ACCELERATE = 150;
  private static final double SETTLED = 0.2;

  private final Regression problem;
  private final double[] residuals;
  private final double[] weights;
  private final double[] scores;
  private final Cholesky factor;
  private double[] gradient = new double[0];
  private boolean factored;
  private double stepSize;
  private double scale;

  public Irls(Regression problem) {
    this.problem = problem;
    residuals = new double[problem.rows];
    weights = new double[problem.rows];
    scores = new double[problem.rows];
    factor = new Cholesky(problem.rank);
  }

  /** The full result, with its weights, at the tight tolerance. */
  public Fit fit(double[] start, Weighting weighting) {
    return solve(start, weighting, TIGHT, MOST_ITERATIONS).withWeights(weights);
  }

  public Fit approach(double[] start, Weighting weighting, double tolerance) {
    return solve(start, weighting, tolerance, MOST_ITERATIONS);
  }

  /** The residuals of the last result; shared. */
  public double[] residuals() {
    return residuals;
  }

  /** The weights of the last result; shared. */
  public double[] weights() {
    return weights;
  }

  public Fit solve(double[] start, Weighting weighting, double tolerance, int mostIterations) {
    Extrapolation extrapolation = new Extrapolation();
    double[] current = start;
    double[] previous = start;
    double[] step = new double[problem.rank];
    double lastScale = Double.POSITIVE_INFINITY;
    double leastStep = Double.POSITIVE_INFINITY;
    double retreat = 1;
    boolean accelerated = false;
    int setbacks = 0;
    stepSize = Double.POSITIVE_INFINITY;
    for (int iteration = 0; ; iteration++) {
      double zero = problem.zeroLevel(current);
      scale = weighting.weigh(problem.residuals(current, residuals), zero, weights);
      if (scale <= zero) {
        return exactFit(current, zero).withIterations(iteration);
      }
      boolean converged = stepSize * retreat <= Math.max(tolerance * scale, zero / 8);
      if (converged || iteration == mostIterations) {
        return Fit.of(current)
            .withScale(scale)
            .withIterations(iteration)
            .withStatus(converged ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED);
      }
      if (weighting.minimisesScale() && scale > lastScale * (1 + 1e-13) + zero) {
        retreat = accelerated ? 1 : retreat / 2;
        current = Vectors.step(previous, retreat, step);
        accelerated = false;
        extrapolation.forget();
        continue;
      }
      retreat = 1;
      lastScale = scale;
      previous = current;
      step = correction(accelerated);
      if (accelerated && stepSize > 2 * leastStep) {
        accelerated = false;
        setbacks++;
        extrapolation.forget();
      } else if (!accelerated) {
        accelerated =
            factored
                && problem.rows >= Math.max(LEAST_ROWS_TO_ACCELERATE, 10 * problem.rank)
                && stepSize < SETTLED * scale
                && setbacks < 5;
        leastStep = stepSize;
      }
      leastStep = Math.min(leastStep, stepSize);
      current = Vectors.step(current, 1, step);
      if (accelerated) {
        current = extrapolation.next(current, factor.forward(gradient));
      }
    }
  }

  private double[] correction(boolean keepGram) {
    if (!keepGram) {
      factored =
          factor.factor(Columns.crossProducts(problem.columns, weights, problem.rows), 1e-11);
    }
    Kernels.ACTIVE.multiply(residuals, weights, 0, problem.rows, scores);
    gradient = Columns.products(problem.columns, scores);
    double[] step =
        factored
            ? factor.solve(gradient)
            : Regression.weightedLeastSquares(problem.columns, residuals, weights);
    stepSize = Math.sqrt(Math.abs(Vectors.dot(step, gradient)) / problem.rows);
    return step;
  }

  /** Refits the rows that lie on the fit, so that the others leave no trace in it. */
  private Fit exactFit(double[] coefficients, double zero) {
    Arrays.setAll(weights, i -> Math.abs(residuals[i]) <= 1000 * zero ? 1 : 0);
    double[] polished = Vectors.step(coefficients, 1, correction(false));
    problem.residuals(polished, residuals);
    return EquivariantEstimator.exact(polished).withWeights(weights);
  }
}
