package org.robustls.estimators.internal.penalised;

import org.robustls.estimators.Fit;

/**
 * A loss whose curvature is at most 1 is least squares in which row i may be shifted by γᵢ = rᵢ −
 * ψ(rᵢ), at a price (Geman and Yang, 1995; She and Owen, 2011). So one solver for least squares
 * serves every loss. All is in the units of {@link Standardised}.
 */
interface RowShifts {
  RowShifts NONE = (residuals, tolerance) -> false;

  /** Keeps a fit through most rows from dividing by zero. */
  double LEAST_SCALE = 1e-12;

  /** Adapts the working set to the residuals of a descent, and returns whether it needs another. */
  boolean update(double[] residuals, double tolerance);

  /**
   * Takes a new scale after so many solutions at one penalty, and returns whether that needs
   * another.
   */
  default boolean rescale(int round, double tolerance) {
    return false;
  }

  /** The price of a unit of a shift that is a column of the working set. */
  default double price() {
    return 0;
  }

  /** What the shifts add to the intercept. */
  default double offset() {
    return 0;
  }

  /** The square of the residuals' size, which one giant row must not set. */
  default double variance() {
    return 1;
  }

  default boolean converged() {
    return true;
  }

  /** With the scale and the rows' weights. */
  default Fit described(Fit fit) {
    return fit;
  }
}
