package org.robustls.core;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.NdArrays;
import org.robustls.core.support.arrays.Vectors;

/**
 * A regression sample: d feature columns and a response, n finite numbers each.
 *
 * <p>The arrays are shared, not copied, so that a large table is held once. Never write to them.
 */
public final class DataSet {
  /** The most coefficients a model may have: 50,000 features and an intercept. */
  public static final int MAX_DIMENSION = 50_001;

  /** The most for any method that holds a d × d matrix, as most do. */
  public static final int MAX_DENSE_DIMENSION = 2000;

  /** Beyond this size a sum of squares could overflow. */
  public static final double MAX_MAGNITUDE = 1e100;

  private final double[][] columns;
  private final double[] response;
  private final boolean freeIntercept;

  private DataSet(double[][] columns, double[] response, boolean freeIntercept) {
    this.columns = columns;
    this.response = response;
    this.freeIntercept = freeIntercept;
  }

  /**
   * From one array per feature. No intercept is added; see {@link #withIntercept()}.
   *
   * @throws InvalidInputException if there are no rows, too many columns, unequal lengths, or a
   *     value that is not finite or beyond 1e100
   */
  public static DataSet ofColumns(double[][] columns, double[] response) {
    if (response.length == 0) {
      throw new InvalidInputException("a data set needs at least one row");
    }
    if (columns.length > MAX_DIMENSION) {
      throw new InvalidInputException(
          columns.length + " features are more than the limit of " + MAX_DIMENSION);
    }
    requireUsable(response, response.length, -1);
    for (int j = 0; j < columns.length; j++) {
      requireUsable(columns[j], response.length, j);
    }
    return new DataSet(columns.clone(), response, false);
  }

  /**
   * From one array per observation.
   *
   * @throws InvalidInputException if the rows differ in length, or as {@link #ofColumns} does
   */
  public static DataSet ofRows(double[][] rows, double[] response) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    double[][] columns = new double[width][rows.length];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != width) {
        throw new InvalidInputException(
            "row " + i + " has " + rows[i].length + " values, but row 0 has " + width);
      }
      for (int j = 0; j < width; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return ofColumns(columns, response);
  }

  /**
   * From an n × d matrix and a vector of length n, of any numeric type.
   *
   * @throws InvalidInputException if a shape is wrong, or as {@link #ofColumns} does
   */
  public static DataSet of(INDArray features, INDArray response) {
    if (features.rank() != 2 || !response.isVectorOrScalar()) {
      throw new InvalidInputException(
          "the features must be a matrix and the response must be a vector, not arrays of the"
              + " shapes "
              + Arrays.toString(features.shape())
              + " and "
              + Arrays.toString(response.shape()));
    }
    return ofColumns(NdArrays.columns(features), NdArrays.vector(response));
  }

  private static void requireUsable(double[] values, int rows, int column) {
    if (values.length != rows) {
      throw new InvalidInputException(
          "feature " + column + " has " + values.length + " rows, but the response has " + rows);
    }
    int i = Vectors.firstBeyond(values, MAX_MAGNITUDE);
    if (i >= 0) {
      throw new InvalidInputException(
          (column < 0 ? "the response" : "feature " + column)
              + " is "
              + values[i]
              + " at index "
              + i
              + "; values must be finite and at most 1e100 in size");
    }
  }

  /** Puts a column of ones first. Its coefficient is neither penalised nor constrained. */
  public DataSet withIntercept() {
    double[][] all = new double[columns.length + 1][];
    all[0] = new double[rows()];
    Arrays.fill(all[0], 1);
    System.arraycopy(columns, 0, all, 1, columns.length);
    return new DataSet(all, response, true);
  }

  /**
   * The same features with another response.
   *
   * @throws InvalidInputException if its length or a value is unusable
   */
  public DataSet withResponse(double[] other) {
    requireUsable(other, other.length, -1);
    if (other.length != rows()) {
      throw new InvalidInputException(
          "the new response has " + other.length + " rows, not " + rows());
    }
    return new DataSet(columns, other, freeIntercept);
  }

  /** The number of observations, n. */
  public int rows() {
    return response.length;
  }

  /** The number of coefficients, d. */
  public int dimension() {
    return columns.length;
  }

  /** The values of one feature. */
  public double[] column(int index) {
    return columns[index];
  }

  /** All features, one array each. */
  public double[][] columns() {
    return columns.clone();
  }

  /** The values to predict. */
  public double[] response() {
    return response;
  }

  /** Whether column 0 is an intercept that penalties and constraints must leave alone. */
  public boolean hasFreeIntercept() {
    return freeIntercept;
  }

  /** The features as a new n × d matrix of doubles, which the caller may close. */
  public INDArray featureMatrix() {
    return NdArrays.matrix(columns, rows());
  }

  /** The response as a new n × 1 matrix of doubles, which the caller may close. */
  public INDArray responseVector() {
    return NdArrays.matrix(new double[][] {response}, rows());
  }

  /**
   * A copy of the given rows, in that order; an index may repeat.
   *
   * @throws InvalidInputException if no row is given
   */
  public DataSet select(int[] rows) {
    if (rows.length == 0) {
      throw new InvalidInputException("a data set needs at least one row");
    }
    return new DataSet(
        Vectors.gather(columns, rows), Vectors.gather(response, rows), freeIntercept);
  }

  /** A copy that shares no array with this one. */
  public DataSet copy() {
    return new DataSet(Vectors.copy(columns), response.clone(), freeIntercept);
  }

  /**
   * The response minus the fitted values.
   *
   * @throws InvalidInputException unless there is one coefficient for each feature
   */
  public double[] residuals(double[] coefficients) {
    if (coefficients.length != columns.length) {
      throw new InvalidInputException(
          "expected " + columns.length + " coefficients, got " + coefficients.length);
    }
    double[] residuals = new double[rows()];
    Columns.residuals(columns, response, coefficients, residuals);
    return residuals;
  }
}
