package org.robustls.estimators.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.SparseRows;
import org.robustls.core.support.arrays.Vectors;

/** The products of some columns, by the kernels that suit how many of their entries are zero. */
sealed interface ColumnProducts {
  void residuals(double[] response, double[] coefficients, double[] out);

  /** Each column's product with the values. */
  double[] products(double[] values);

  double[] fitted(double[] coefficients);

  double[][] fitted(double[][] coefficients);

  /** At least the lower triangle of Σ wᵢzᵢzᵢᵀ. */
  double[][] crossProducts(double[] weights);

  double[] leverages(Cholesky factor);

  static ColumnProducts of(double[][] columns, int rows, @Nullable SparseRows sparse) {
    Dense dense = new Dense(columns, rows);
    return sparse == null ? dense : new Sparse(dense, sparse);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Dense(double[][] columns, int rows) implements ColumnProducts {
    @Override
    public void residuals(double[] response, double[] coefficients, double[] out) {
      Columns.residuals(columns, response, coefficients, out);
    }

    @Override
    public double[] products(double[] values) {
      return Columns.products(columns, values);
    }

    @Override
    public double[] fitted(double[] coefficients) {
      double[] values = new double[rows];
      residuals(values, Vectors.scaled(-1, coefficients), values);
      return values;
    }

    @Override
    public double[][] fitted(double[][] coefficients) {
      return Columns.combinations(columns, coefficients, rows);
    }

    @Override
    public double[][] crossProducts(double[] weights) {
      return Columns.crossProducts(columns, weights, rows);
    }

    @Override
    public double[] leverages(Cholesky factor) {
      return Columns.leverages(columns, factor, rows);
    }
  }

  /** For few columns, the dense kernels still make the square products. */
  record Sparse(Dense dense, SparseRows entries) implements ColumnProducts {
    @Override
    public void residuals(double[] response, double[] coefficients, double[] out) {
      entries.residuals(response, coefficients, out);
    }

    @Override
    public double[] products(double[] values) {
      return entries.products(values);
    }

    @Override
    public double[] fitted(double[] coefficients) {
      return entries.times(coefficients);
    }

    @Override
    public double[][] fitted(double[][] coefficients) {
      return Arrays.stream(coefficients).map(entries::times).toArray(double[][]::new);
    }

    @Override
    public double[][] crossProducts(double[] weights) {
      int width = dense.columns.length;
      return width < Columns.WIDE
          ? dense.crossProducts(weights)
          : entries.crossProducts(weights, Vectors.matrix(width, width));
    }

    @Override
    public double[] leverages(Cholesky factor) {
      return dense.columns.length < Columns.WIDE
          ? dense.leverages(factor)
          : entries.leverages(factor);
    }
  }
}
