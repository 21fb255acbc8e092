package org.robustls.estimators.internal.filter;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;

/** The rows that a filter has not removed. */
final class RetainedRows {
  private final DataSet whole;
  private int[] rows;

  RetainedRows(DataSet whole) {
    this.whole = whole;
    rows = IntStream.range(0, whole.rows()).toArray();
  }

  DataSet data() {
    return whole.select(rows);
  }

  int count() {
    return rows.length;
  }

  /** By their places among the retained. */
  void keep(IntPredicate place) {
    rows = Arrays.stream(Vectors.where(rows.length, place)).map(k -> rows[k]).toArray();
  }

  /** Each row's squared projection on the top eigenvector of the columns' covariance. */
  static double[] outlyingness(double[][] columns, int rows) {
    double[][] centred =
        Arrays.stream(columns)
            .map(
                column ->
                    Vectors.step(column, -Vectors.sum(column) / rows, Vectors.filled(rows, 1)))
            .toArray(double[][]::new);
    // Squares of the largest gradients would overflow.
    double unit =
        Arrays.stream(centred)
            .mapToDouble(
                column ->
                    Vectors.norm(column) == 0 ? Double.MIN_NORMAL : Vectors.binaryUnit(column))
            .max()
            .orElse(1);
    Arrays.setAll(centred, j -> Vectors.scaled(1 / unit, centred[j]));
    double[] projections = new double[rows];
    if (centred.length > 0) {
      Columns.residuals(
          centred,
          projections,
          Matrices.topEigenvector(Columns.crossProducts(centred, null, rows)),
          projections);
    }
    Kernels.ACTIVE.multiply(projections, projections, 0, rows, projections);
    return projections;
  }

  /**
   * A fit of the survivors as one of all rows. Its errors are dropped, as they ignore the filter.
   */
  Fit spread(Fit fit) {
    double[] inside = fit.weights().orElseGet(() -> Vectors.filled(rows.length, 1));
    double[] weights = new double[whole.rows()];
    for (int k = 0; k < rows.length; k++) {
      weights[rows[k]] = inside[k];
    }
    Fit result =
        Fit.of(fit.coefficients())
            .withWeights(weights)
            .withStatus(fit.status())
            .withIterations(fit.iterations())
            .withScale(fit.scale().orElse(Double.NaN))
            .withDiagnostic("rows_filtered", whole.rows() - rows.length);
    for (String warning : fit.warnings()) {
      result = result.withWarning(warning);
    }
    return fit.estimand().map(result::withEstimand).orElse(result);
  }
}
