package org.robustls.estimators.internal.auto;

import java.util.Arrays;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * The two things that noise most often varies with, standardised: the fitted value and the
 * leverage.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record VariancePredictors(double[] fitted, double[] leverage) {
  /** In standard deviations, so that a few far rows do not carry a test or a variance function. */
  private static final double FARTHEST = 2.5;

  /** Added to a leverage over its mean, so that the logarithm does not spread the central rows. */
  private static final double LEVERAGE_FLOOR = 0.3;

  /** Values that vary by less than this share of their size are a constant and its rounding. */
  private static final double CONSTANT = 1e-10;

  static VariancePredictors of(SlopeMetric metric, double[] pilot) {
    WorkingProblem problem = metric.problem;
    double mean = (double) problem.rank / problem.rows;
    return new VariancePredictors(
        standardised(problem.fitted(pilot)),
        standardised(
            Vectors.generate(
                problem.rows, i -> Math.log(metric.leverages[i] / mean + LEVERAGE_FLOOR))));
  }

  /** Without the fitted value, which would undo regression equivariance. */
  static VariancePredictors ofFeatures(SlopeMetric metric) {
    return of(metric, new double[metric.problem.rank]);
  }

  static double[] centred(double[] values) {
    double mean = Vectors.sum(values) / values.length;
    return Vectors.generate(values.length, i -> values[i] - mean);
  }

  static double[] standardised(double[] values) {
    double[] centred = centred(values);
    double length = Vectors.norm(centred);
    double factor =
        length > CONSTANT * Vectors.norm(values) ? Math.sqrt(values.length) / length : 0;
    Arrays.setAll(centred, i -> Math.max(-FARTHEST, Math.min(FARTHEST, factor * centred[i])));
    return centred;
  }
}
