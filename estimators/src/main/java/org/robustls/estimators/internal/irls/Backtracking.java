package org.robustls.estimators.internal.irls;

import org.robustls.core.support.arrays.Vectors;

/** Remembers the last step, and takes it back if it raised a scale that is the objective. */
final class Backtracking {
  /** A scale sums n terms, so it can rise by a few hundred rounding errors at a minimum. */
  private static final double ROUNDING = 1e-13;

  private final boolean scaleIsObjective;
  private double[] from = new double[0];
  private WeightedSolver.Step step = new WeightedSolver.Step(from, from, Double.POSITIVE_INFINITY);
  private double lastScale = Double.POSITIVE_INFINITY;
  private double share = 1;

  Backtracking(boolean scaleIsObjective) {
    this.scaleIsObjective = scaleIsObjective;
  }

  void remember(double[] start, WeightedSolver.Step taken, double scale) {
    from = start;
    step = taken;
    lastScale = scale;
    share = 1;
  }

  /** The change in the fitted values that led to the current point; infinite at the start. */
  double lastMove() {
    return step.size() * share;
  }

  boolean wentUphill(double scale, double zero) {
    return scaleIsObjective && scale > lastScale * (1 + ROUNDING) + zero;
  }

  /** Where the last step led before it was extrapolated. */
  double[] plainStep() {
    share = 1;
    return Vectors.step(from, share, step.change());
  }

  double[] shorterStep() {
    share /= 2;
    return Vectors.step(from, share, step.change());
  }
}
