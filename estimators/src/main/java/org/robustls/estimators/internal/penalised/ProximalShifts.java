package org.robustls.estimators.internal.penalised;

import java.util.function.UnaryOperator;
import org.robustls.core.support.arrays.Vectors;

/**
 * A convex loss with kinks, by the alternating direction method of multipliers (Boyd and others,
 * 2011). The residuals are split off as z, which the loss's proximal map updates; the penalised
 * least-squares step then fits the response less z, plus the multipliers.
 */
final class ProximalShifts implements RowShifts {
  private static final int MOST_STEPS = 5000;

  /** Of the mean squared change over the step's square. The method is slow to give more digits. */
  private static final double FINEST = 1e-9;

  /** Along the path, this many times the descents' tolerance will do. */
  private static final double ON_THE_WAY = 300;

  private final Standardised problem;
  private final WorkingSet set;
  private final UnaryOperator<double[]> proximal;
  private final double step;
  private double[] split;
  private double[] multipliers;
  private double[] fitted;
  private double offset;
  private int steps;
  private boolean converged;

  /** The map minimises step·loss(z) + ‖z − v‖²/2. */
  ProximalShifts(
      Standardised problem, WorkingSet set, UnaryOperator<double[]> proximal, double step) {
    this.problem = problem;
    this.set = set;
    this.proximal = proximal;
    this.step = step;
    split = proximal.apply(problem.response);
    multipliers = Vectors.minus(problem.response, split);
    fitted = Vectors.scaled(2, multipliers);
    fit(fitted);
  }

  private void fit(double[] response) {
    fitted = response;
    offset = Vectors.dot(problem.constant, response) / problem.rows;
    set.setResponse(Vectors.step(response, -offset, problem.constant));
  }

  @Override
  public boolean update(double[] residuals, double tolerance) {
    double[] own = Vectors.minus(problem.response, Vectors.minus(fitted, residuals));
    double[] pushed = Vectors.step(own, 1, multipliers);
    double[] next = proximal.apply(pushed);
    double change =
        Math.pow(Vectors.norm(Vectors.minus(own, next)), 2)
            + Math.pow(Vectors.norm(Vectors.minus(next, split)), 2);
    converged = change / problem.rows <= Math.max(ON_THE_WAY * tolerance, FINEST) * variance();
    if (converged || ++steps == MOST_STEPS) {
      steps = 0;
      return false;
    }
    split = next;
    multipliers = Vectors.minus(pushed, next);
    fit(Vectors.step(Vectors.minus(problem.response, split), 1, multipliers));
    return true;
  }

  @Override
  public double offset() {
    return offset;
  }

  @Override
  public double variance() {
    return step * step;
  }

  @Override
  public boolean converged() {
    return converged;
  }
}
