package org.robustls.estimators.internal.minmax;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * The set over which {@link ExchangeMethod} searches, with the quadratic model that guides its
 * steps.
 */
interface FeasibleSet {
  /** The factor of the model's Gram matrix G, in working columns. */
  Cholesky metric();

  /** The member of the set nearest to these coefficients. */
  Iterate at(double[] coefficients);

  /** The members nearest to a line, by the multiple of its direction. */
  default DoubleFunction<Iterate> line(Iterate from, double[] direction) {
    return length -> at(Vectors.step(from.coefficients, length, direction));
  }

  /** Minimises δᵀGδ − 2·pullᵀδ plus the penalty, over the moves δ that stay in the set. */
  Iterate step(Iterate from, double[] pull);

  /** All coefficients, without a penalty. They are those of the working columns. */
  record Free(WorkingProblem problem, Cholesky metric) implements FeasibleSet {
    @Override
    public Iterate at(double[] coefficients) {
      return new Iterate(problem, coefficients, coefficients, 0);
    }

    /** Residuals are linear along a line, so one pass over large data serves all its points. */
    @Override
    public DoubleFunction<Iterate> line(Iterate from, double[] direction) {
      if (!from.isLarge()) {
        return FeasibleSet.super.line(from, direction);
      }
      double[] start = from.residuals();
      double[] slope = new double[problem.rows];
      Columns.residuals(problem.columns, slope, direction, slope);
      return length ->
          at(Vectors.step(from.working, length, direction))
              .knowing(Vectors.step(start, length, slope));
    }

    @Override
    public Iterate step(Iterate from, double[] pull) {
      return at(Vectors.step(from.working, 1, metric.solve(pull)));
    }
  }

  /** Original coefficients in Θ, with a ridge penalty. */
  record Penalised(
      WorkingProblem problem, double lambda, @Nullable ConstraintSet constraint, int unpenalised)
      implements FeasibleSet {
    @Override
    public Cholesky metric() {
      return problem.space().factor();
    }

    @Override
    public Iterate at(double[] coefficients) {
      double[] inside = coefficients.clone();

      if (constraint != null && inside.length > unpenalised) {
        System.arraycopy(
            constraint.project(Arrays.copyOfRange(inside, unpenalised, inside.length)),
            0,
            inside,
            unpenalised,
            inside.length - unpenalised);
      }
      return Iterate.penalised(problem, inside, lambda, unpenalised);
    }

    @Override
    public Iterate step(Iterate from, double[] pull) {
      ColumnSpace space = problem.space();
      if (lambda == 0) {
        double[] free = space.original(Vectors.step(from.working, 1, metric().solve(pull)));
        Iterate nearest = at(free);
        if (Arrays.equals(nearest.coefficients, free)) {
          return nearest;
        }
      }
      double[] moments = Vectors.step(Vectors.times(space.crossProducts(), from.working), 1, pull);
      return at(space.quadratic(moments).minimise(problem.rows * lambda, constraint));
    }
  }
}
