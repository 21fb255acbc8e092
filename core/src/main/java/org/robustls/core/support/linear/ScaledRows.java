package org.robustls.core.support.linear;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;

/** Weighted least squares as plain least squares on other rows. */
public final class ScaledRows {
  private ScaledRows() {}

  public static double[] roots(double[] weights) {
    return Vectors.generate(weights.length, i -> Math.sqrt(weights[i]));
  }

  public static double[] withMeanOne(double[] weights) {
    return Vectors.scaled(weights.length / Vectors.sum(weights), weights);
  }

  public static double[] times(double[] values, double[] factors) {
    double[] products = new double[values.length];
    for (int i = 0; i < products.length; i++) {
      products[i] = values[i] * factors[i];
    }
    return products;
  }

  /** Each row times its factor. An intercept becomes a column like any other. */
  public static DataSet of(DataSet data, double[] factors) {
    return DataSet.ofColumns(
        Arrays.stream(data.columns())
            .map(column -> times(column, factors))
            .toArray(double[][]::new),
        times(data.response(), factors));
  }

  /**
   * Rows whose sums of squares and products are the weighted ones, at a mean weight of 1, and whose
   * intercept is still a constant: the scaled rows, reflected so that −√w falls on the ones.
   */
  public static DataSet keepingIntercept(DataSet data, double[] weights) {
    double[] roots = roots(withMeanOne(weights));
    DataSet scaled = of(data, roots);
    if (!data.hasFreeIntercept()) {
      return scaled;
    }
    double[] normal = Vectors.generate(roots.length, i -> roots[i] + 1);
    double squares = Vectors.dot(normal, normal);
    UnaryOperator<double[]> reflect =
        values ->
            Vectors.step(
                Vectors.scaled(-1, values), 2 * Vectors.dot(normal, values) / squares, normal);
    return DataSet.ofColumns(
            Arrays.stream(scaled.columns()).skip(1).map(reflect).toArray(double[][]::new),
            reflect.apply(scaled.response()))
        .withIntercept();
  }
}
