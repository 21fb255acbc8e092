package org.robustls.models;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.robustls.core.internal.ExplainedFailure;
import org.robustls.core.internal.linear.Vectors;

/** The standard error of each coefficient, and the name of the method behind them. */
record Uncertainty(String method, IntToDoubleFunction standardError, List<String> warnings) {
  static Uncertainty none(String why) {
    return new Uncertainty("none: " + why, j -> Double.NaN, List.of());
  }

  static Uncertainty ofCovariance(String method, double[][] covariance, int dimension) {
    if (covariance.length != dimension
        || Arrays.stream(covariance).anyMatch(row -> row.length != dimension)) {
      throw new ExplainedFailure(
          "the estimator's covariance is not " + dimension + " by " + dimension);
    }
    double[] errors =
        Vectors.generate(
            dimension,
            j ->
                covariance[j][j] >= Double.MIN_NORMAL && Double.isFinite(covariance[j][j])
                    ? Math.sqrt(covariance[j][j])
                    : Double.NaN);
    return new Uncertainty(method, j -> errors[j], List.of());
  }
}
