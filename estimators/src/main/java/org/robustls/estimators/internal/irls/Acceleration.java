package org.robustls.estimators.internal.irls;

import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Decides when {@link Irls} keeps its Gram matrix and extrapolates its steps: once a large fit is
 * contracting. A small fit, whose root can depend on the path, takes plain steps as R's does.
 */
final class Acceleration {
  /** Below these, a new Gram matrix costs little and one row's weight can change it much. */
  private static final int LEAST_ROWS = 150;

  private static final int LEAST_ROWS_A_COLUMN = 10;

  /** After a step of under this many scales, the weights and so the Gram matrix barely change. */
  private static final double SETTLED = 0.2;

  /** A step this many times the shortest so far shows that the kept matrix is stale. */
  private static final double SETBACK = 2;

  /** After so many, the fit is taken as too rough to extrapolate. */
  private static final int MOST_SETBACKS = 5;

  /**
   * Beyond so many columns a Gram matrix costs tens of steps, so the one without weights is tried
   * first.
   */
  private static final int WIDE = 100;

  private static final int MOST_FREE_STEPS = 40;

  private final WeightedSolver solver;
  private final boolean large;
  private final boolean manyLevels;
  private final Extrapolation extrapolation = new Extrapolation();
  private boolean on;
  private int setbacks;
  private int freeSteps;
  private double leastStep = Double.POSITIVE_INFINITY;

  Acceleration(WorkingProblem problem, WeightedSolver solver, Weighting weighting) {
    // With no more levels than indicators may have, the two fits take the same path.
    manyLevels =
        problem.absorbs() && !ColumnSpace.takes(problem.rank) && weighting.loss().isPresent();
    this.solver = solver;
    large =
        manyLevels
            || problem.rows
                >= Math.max(
                    LEAST_ROWS,
                    LEAST_ROWS_A_COLUMN * Math.min(problem.rank, DataSet.MAX_DENSE_DIMENSION + 1));
    if (!manyLevels && weighting.clipsFewRows() && problem.rank > WIDE && problem.isWhole()) {
      solver.startUnweighted();
      on = true;
      freeSteps = MOST_FREE_STEPS;
    }
  }

  boolean keepsGram() {
    return on;
  }

  /**
   * Among very many levels, some always have stale weights. So each is settled by itself, and the
   * steps take the Gram matrix without weights, with which none can overshoot.
   */
  boolean settlesLevels() {
    return manyLevels && on;
  }

  /** The point after a step: where it leads, or a better guess. */
  double[] next(double[] from, WeightedSolver.Step step, double scale) {
    if (settlesLevels()) {
      if (step.size() > leastStep) {
        extrapolation.forget();
      }
      leastStep = step.size();
    } else if (on && (step.size() > SETBACK * leastStep || --freeSteps == 0)) {
      stop();
      setbacks++;
    } else if (!on) {
      on = large && solver.hasGram() && step.size() < SETTLED * scale && setbacks < MOST_SETBACKS;
      leastStep = step.size();
      if (settlesLevels()) {
        solver.startUnweighted();
        return Vectors.step(from, 1, step.change());
      }
    }
    leastStep = Math.min(leastStep, step.size());
    double[] plain = Vectors.step(from, 1, step.change());
    return on ? extrapolation.next(plain, solver.measured(step)) : plain;
  }

  /** Returns whether it was on. */
  boolean stop() {
    boolean wasOn = on;
    on = false;
    extrapolation.forget();
    return wasOn;
  }
}
