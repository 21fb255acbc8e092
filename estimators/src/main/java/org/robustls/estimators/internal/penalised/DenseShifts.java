package org.robustls.estimators.internal.penalised;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.RobustLoss;

/**
 * Any loss. Least squares is fitted to the pseudo-observations fit + ψ(r) of Huber (1981, section
 * 7.8), again and again. That is a proximal gradient step in the shifts, so Nesterov's momentum
 * applies; it restarts as O'Donoghue and Candès (2015) advise.
 */
final class DenseShifts implements RowShifts {
  private static final int MOST_STEPS = 20_000;

  /** Of the squared step over the variance: the steps are no more exact than the descents. */
  private static final double FINEST = 1e-20;

  private static final double ROUNDING = 1e-30;
  private final Standardised problem;
  private final WorkingSet set;
  private final Score score;
  private final double[] weights;

  /** The pseudo-observations that were last fitted, and those of the last plain step. */
  private double[] fitted;

  private double[] last;
  private double offset;
  private double scale;
  private int run;
  private int steps;
  private boolean converged;

  /** A loss by its derivative ψ, whose slope is at most 1. */
  @FunctionalInterface
  interface Score {
    /** Writes ψ of each residual and the row's weight, and returns the scale that it used. */
    double of(double[] residuals, double[] scores, double[] weights);
  }

  /** For the loss s²ρ(r/s). */
  DenseShifts(
      Standardised problem, WorkingSet set, RobustLoss loss, ToDoubleFunction<double[]> scaleOf) {
    this(
        problem,
        set,
        (residuals, scores, weights) -> {
          double[] unscaled = problem.cases.unscaled(residuals);
          double scale = Math.max(LEAST_SCALE, scaleOf.applyAsDouble(unscaled));
          loss.weights(unscaled, scale, weights);
          Arrays.setAll(scores, i -> weights[i] * residuals[i]);
          return scale;
        });
  }

  DenseShifts(Standardised problem, WorkingSet set, Score score) {
    this.problem = problem;
    this.set = set;
    this.score = score;
    weights = new double[problem.rows];
    // A step moves the fit by a few scales at most, so one giant row must not set the start.
    double median =
        Selection.median(
            Vectors.generate(
                problem.rows,
                i -> problem.constant[i] == 0 ? 0 : problem.response[i] / problem.constant[i]));
    last = pseudoObservations(Vectors.scaled(median, problem.constant));
    fitted = last;
    fit(last);
  }

  private double[] pseudoObservations(double[] values) {
    double[] scores = new double[values.length];
    scale = score.of(Vectors.minus(problem.response, values), scores, weights);
    return Vectors.step(values, 1, scores);
  }

  private void fit(double[] response) {
    fitted = response;
    offset = Vectors.dot(problem.constant, response) / problem.rows;
    set.setResponse(Vectors.step(response, -offset, problem.constant));
  }

  @Override
  public boolean update(double[] residuals, double tolerance) {
    double[] next = pseudoObservations(Vectors.minus(fitted, residuals));
    double[] step = Vectors.minus(next, fitted);
    converged =
        Vectors.dot(step, step) / problem.rows
            <= Math.max(tolerance, FINEST) * variance() + ROUNDING;
    if (converged || ++steps == MOST_STEPS) {
      steps = 0;
      run = 0;
      return false;
    }
    double[] move = Vectors.minus(next, last);
    run = Vectors.dot(step, move) < 0 ? 0 : run + 1;
    last = next;
    fit(Vectors.step(next, Math.max(0, run - 1.0) / (run + 2), move));
    return true;
  }

  @Override
  public double offset() {
    return offset;
  }

  @Override
  public double variance() {
    return Math.min(1, scale * scale);
  }

  @Override
  public boolean converged() {
    return converged;
  }

  @Override
  public Fit described(Fit fit) {
    return fit.withScale(scale * problem.noiseUnit).withWeights(weights);
  }
}
