package org.robustls.estimators.internal.subsample;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import org.robustls.estimators.Fit;

/**
 * A high-breakdown objective on one set of rows. A candidate is a fit whose scale is its objective.
 */
interface Criterion {
  Comparator<Fit> BEST_FIRST =
      Comparator.comparingDouble(fit -> fit.scale().orElse(Double.POSITIVE_INFINITY));

  /** Objectives this close, relatively, are one minimum reached by two routes. */
  double SAME_MINIMUM = 1e-10;

  /** The objective at these coefficients. */
  Fit evaluate(double[] coefficients);

  /** A few cheap descent steps, enough to tell a promising start from a bad one. */
  Fit screen(double[] start);

  /** Descends to a local minimum. */
  Fit refine(double[] start);

  /**
   * A loss of one residual such that lowering its sum, from these residuals at this objective,
   * lowers the objective.
   */
  DoubleUnaryOperator lossAt(double[] residuals, double objective);
}
