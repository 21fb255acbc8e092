package org.robustls.estimators.internal.lasso;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;

/**
 * Features and response at unit variance, with the divisor n, as glmnet takes them. They are
 * centred if there is an intercept, which any constant column stands for.
 */
final class Standardised {
  /** A deviation below this share of the mean is rounding error. */
  private static final double CONSTANT = 1e-14;

  final int rows;

  /** Only those that vary. */
  final double[][] columns;

  final double[] response;
  final double unit;
  final boolean centred;

  private final int dimension;
  private final int intercept;
  private final double constant;
  private final int[] features;
  private final double[] means;
  private final double[] deviations;
  private final double level;

  /** The rows in use. */
  Standardised(DataSet data, int[] used) {
    rows = used.length;
    dimension = data.dimension();
    intercept =
        IntStream.range(0, dimension)
            .filter(j -> isConstant(data.column(j)) && data.column(j)[0] != 0)
            .findFirst()
            .orElse(-1);
    centred = intercept >= 0;
    constant = centred ? data.column(intercept)[0] : 1;
    double[][] all = Vectors.gather(data.columns(), used);
    means = new double[dimension];
    deviations = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      double mean = Vectors.sum(all[j]) / rows;
      double deviation = shift(all[j], mean);
      deviations[j] = deviation > CONSTANT * Math.abs(mean) && !isConstant(all[j]) ? deviation : 0;
      means[j] = centred ? mean : 0;
      rescale(all[j], mean - means[j], deviations[j]);
    }
    features = Vectors.where(dimension, j -> deviations[j] > 0);
    columns = Arrays.stream(features).mapToObj(j -> all[j]).toArray(double[][]::new);
    response = Vectors.gather(data.response(), used);
    level = !centred ? 0 : isConstant(response) ? response[0] : Vectors.sum(response) / rows;
    double size = shift(response, level);
    unit = size > 0 ? size : 1;
    rescale(response, 0, unit);
  }

  private static boolean isConstant(double[] values) {
    for (double value : values) {
      if (value != values[0]) {
        return false;
      }
    }
    return true;
  }

  /** Subtracts a centre in place, and returns the root mean square. */
  private static double shift(double[] values, double centre) {
    for (int i = 0; i < values.length; i++) {
      values[i] -= centre;
    }
    return Vectors.norm(values) / Math.sqrt(values.length);
  }

  private static void rescale(double[] values, double added, double size) {
    double factor = size > 0 ? 1 / size : 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] + added) * factor;
    }
  }

  /**
   * The coefficients of the data set, given those of these columns and what to add to this
   * response's level.
   */
  double[] original(double[] slopes, double offset) {
    double[] coefficients = new double[dimension];
    double sum = level + unit * offset;
    for (int k = 0; k < features.length; k++) {
      if (slopes[k] != 0) {
        int j = features[k];
        coefficients[j] = slopes[k] * unit / deviations[j];
        sum -= coefficients[j] * means[j];
      }
    }
    if (centred) {
      coefficients[intercept] = sum / constant;
    }
    return coefficients;
  }
}
