package org.robustls.core.support.linear;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;

/**
 * A data set with fewer rows than features, in an orthonormal basis of the span of its rows. Slopes
 * outside that span change no fitted value and only add to the norm. So least squares of least norm
 * and ridge regression can be solved there, at the cost n²d in place of d³.
 */
public final class RowSpace {
  /** With fewer, the solvers on the columns are as quick. */
  private static final int LEAST_FEATURES = 100;

  /** A feature this much smaller than another keeps too few digits in the rows that mix them. */
  private static final double WIDEST_UNITS = 1e6;

  private final boolean freeIntercept;

  /** With an intercept the rows are taken less the first, so that offsets cost no digits. */
  private final double[] origin;

  private final ColumnSpace rows;
  private final DataSet reduced;

  public RowSpace(DataSet data) {
    freeIntercept = data.hasFreeIntercept();
    int first = freeIntercept ? 1 : 0;
    double[][] all = Vectors.transpose(Arrays.copyOfRange(data.columns(), first, data.dimension()));
    origin = freeIntercept ? all[0] : new double[data.dimension()];
    double[][] spanning = Arrays.copyOfRange(all, first, all.length);
    Arrays.stream(spanning).forEach(row -> Vectors.addScaled(row, -1, origin));
    rows = new ColumnSpace(spanning, new double[origin.length], false);
    double[][] coordinates = Vectors.matrix(rows.rank(), data.rows());
    for (int i = 0; i < spanning.length; i++) {
      double[] row = rows.coordinates(i);
      for (int k = 0; k < coordinates.length; k++) {
        coordinates[k][first + i] = row[k];
      }
    }
    DataSet plain = DataSet.ofColumns(coordinates, data.response());
    reduced = freeIntercept ? plain.withIntercept() : plain;
  }

  /** Whether it is the better way, or the only one. */
  public static boolean suits(DataSet data) {
    return data.rows() < data.dimension()
        && data.rows() <= DataSet.MAX_DENSE_DIMENSION
        && data.dimension() > LEAST_FEATURES
        && (!ColumnSpace.takes(data.dimension()) || !mixesUnits(data));
  }

  public static boolean mixesUnits(DataSet data) {
    DoubleSummaryStatistics sizes =
        Arrays.stream(data.columns())
            .skip(data.hasFreeIntercept() ? 1 : 0)
            .mapToDouble(Vectors::norm)
            .filter(size -> size > 0)
            .summaryStatistics();
    return sizes.getMax() > WIDEST_UNITS * sizes.getMin();
  }

  /** The same rows with at most n features. */
  public DataSet reduced() {
    return reduced;
  }

  /**
   * The coefficients of the given features that match those of the reduced ones in fit and in norm.
   */
  public double[] original(double[] coefficients) {
    int first = freeIntercept ? 1 : 0;
    double[] combination =
        rows.factor().backward(Arrays.copyOfRange(coefficients, first, coefficients.length));
    double[] slopes = new double[origin.length];
    Columns.residuals(rows.columns(), slopes, Vectors.scaled(-1, combination), slopes);
    return freeIntercept
        ? Doubles.concat(new double[] {coefficients[0] - Vectors.dot(origin, slopes)}, slopes)
        : slopes;
  }
}
