package org.robustls.estimators.internal.penalised;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.irls.HuberLoss;

/**
 * Huber's loss, where few rows are clipped. The price is the threshold times |γᵢ|, so a clipped row
 * is one more column of a lasso.
 */
final class SparseShifts implements RowShifts {
  /** The relative error left in τ, in units of the tolerance's root. */
  private static final double TAU_SLACK = 100;

  private static final int MOST_TAUS = 200;
  private final Standardised problem;
  private final WorkingSet set;
  private final HuberLoss loss;
  private final AdaptiveThreshold rule;
  private final BitSet shifted = new BitSet();
  private double tau;
  private double lastGap;
  private double lastMove;
  private boolean converged = true;

  SparseShifts(Standardised problem, WorkingSet set, HuberLoss loss, AdaptiveThreshold rule) {
    this.problem = problem;
    this.set = set;
    this.loss = loss;
    this.rule = rule;
    tau = Math.max(LEAST_SCALE, rule.solve(problem.response));
  }

  @Override
  public boolean update(double[] residuals, double tolerance) {
    double threshold = loss.k() * tau;
    IntStream.Builder beyond = IntStream.builder();
    for (int i = 0; i < residuals.length; i++) {
      if (Math.abs(residuals[i]) > threshold && !shifted.get(i)) {
        shifted.set(i);
        beyond.add(i);
      }
    }
    int[] more = beyond.build().toArray();
    set.addShifts(more);
    return more.length > 0;
  }

  /** Seeks the τ that the residuals of its own fit give back, by secants on its logarithm. */
  @Override
  public boolean rescale(int round, double tolerance) {
    double gap = Math.log(Math.max(LEAST_SCALE, rule.solve(unshiftedResiduals())) / tau);
    converged = Math.abs(gap) <= TAU_SLACK * Math.sqrt(tolerance);
    if (converged || round == MOST_TAUS) {
      return false;
    }
    double slope = round == 0 ? 1 : (lastGap - gap) / lastMove;
    lastMove = gap / (slope > 0 ? Math.max(slope, 0.25) : 1);
    lastGap = gap;
    tau *= Math.exp(lastMove);
    return true;
  }

  private double[] unshiftedResiduals() {
    double[] residuals = set.residuals().clone();
    set.shifts.stream().forEach(slot -> residuals[set.members[slot]] += set.coefficients[slot]);
    return residuals;
  }

  @Override
  public double price() {
    return loss.k() * tau / problem.rows;
  }

  @Override
  public double offset() {
    return set.offset();
  }

  @Override
  public double variance() {
    return Math.min(1, tau * tau * rule.level() / problem.rows);
  }

  @Override
  public boolean converged() {
    return converged;
  }

  @Override
  public Fit described(Fit fit) {
    double[] weights = new double[problem.rows];
    loss.weights(unshiftedResiduals(), tau, weights);
    return fit.withDiagnostic("tau", tau * problem.noiseUnit).withWeights(weights);
  }
}
