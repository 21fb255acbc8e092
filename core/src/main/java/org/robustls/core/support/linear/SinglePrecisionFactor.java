package org.robustls.core.support.linear;

import java.util.Arrays;
import java.util.Optional;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;

/**
 * The factor of a wide Gram matrix that was summed in single precision. An iteration that takes its
 * residuals in double precision loses nothing by it (Wilkinson's refinement), and saves half the
 * work.
 */
public final class SinglePrecisionFactor {
  /** With fewer columns, or rows for each, the extra passes cost what is saved. */
  private static final int LEAST_COLUMNS = 300;

  private static final int LEAST_ROWS_A_COLUMN = 2;

  /**
   * Well within what {@link ColumnSpace} takes as it is, and each step gains three digits or more.
   */
  private static final double MOST_INFLATION = 500;

  /** A sum of squares in this range was summed with all the digits of a float. */
  private static final double WIDEST = 1e24;

  /** After a step of this share of the solution, what is left is rounding. */
  private static final double LAST_STEP = 1e-9;

  /** Of the residuals' length. */
  private static final double NEGLIGIBLE = 1e-12;

  private static final int MOST_STEPS = 8;
  private static final double NEARLY_EXACT = 0.99;

  public final Cholesky factor;

  /** The sum of squares of each column. */
  public final double[] squares;

  private final double[][] columns;

  /** The response's products with the columns and itself. */
  private final double[] moments;

  private SinglePrecisionFactor(
      double[][] columns, Cholesky factor, double[] squares, double[] moments) {
    this.moments = moments;
    this.columns = columns;
    this.factor = factor;
    this.squares = squares;
  }

  /** Empty unless the features are many and well conditioned. */
  public static Optional<SinglePrecisionFactor> of(DataSet data) {
    int d = data.dimension();
    if (d < LEAST_COLUMNS || !ColumnSpace.takes(d) || data.rows() < LEAST_ROWS_A_COLUMN * d) {
      return Optional.empty();
    }
    return Columns.roughCrossProducts(Vectors.append(data.columns(), data.response()), data.rows())
        .flatMap(gram -> of(data, gram));
  }

  private static Optional<SinglePrecisionFactor> of(DataSet data, double[][] gram) {
    int d = data.dimension();
    double[] squares = Vectors.generate(d, j -> gram[j][j]);
    Cholesky factor = new Cholesky(d);
    return Arrays.stream(squares).allMatch(SinglePrecisionFactor::isInRange)
            && factor.factor(gram, 1 / MOST_INFLATION)
            && VarianceInflation.isAtMost(MOST_INFLATION, factor, gram)
        ? Optional.of(new SinglePrecisionFactor(data.columns(), factor, squares, gram[d]))
        : Optional.empty();
  }

  /** The fit of the data's response to a few digits; empty if it is nearly exact. */
  public Optional<double[]> start() {
    double[] solution = factor.solve(moments);
    double total = moments[columns.length];
    return Optional.of(solution)
        .filter(
            unused -> isInRange(total) && Vectors.dot(solution, moments) < NEARLY_EXACT * total);
  }

  public double[] leastSquares(double[] response) {
    double[] solution = new double[columns.length];
    double[] residuals = response.clone();
    double first = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] gradient = Columns.products(columns, residuals);
      double[] change = factor.solve(gradient);
      Vectors.addScaled(solution, 1, change);
      double size = Math.sqrt(Vectors.dot(change, gradient));
      first = Math.max(first, size);
      // Steps shrink by a steady ratio, which foretells the next.
      if (size <= LAST_STEP * first
          || (step == 1 && size * size / first <= NEGLIGIBLE * Vectors.norm(residuals))) {
        break;
      }
      Columns.residuals(columns, response, solution, residuals);
    }
    return solution;
  }

  private static boolean isInRange(double square) {
    return square > 1 / WIDEST && square < WIDEST;
  }
}
