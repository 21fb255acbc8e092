package org.robustls.bounds.internal;

import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.linear.ColumnSpace;

/** Least squares on one sample, in independent working columns. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LeastSquaresFit(ColumnSpace space, double[] coefficients, double[] residuals) {
  static LeastSquaresFit of(DataSet data) {
    ColumnSpace.require(data.dimension());
    ColumnSpace space = new ColumnSpace(data);
    if (data.rows() < space.rank() + 2) {
      throw new InvalidInputException(
          "it needs at least d + 2 rows, and there are "
              + data.rows()
              + " for d = "
              + space.rank());
    }
    double[] coefficients = space.original(space.leastSquares());
    return new LeastSquaresFit(space, coefficients, data.residuals(coefficients));
  }
}
