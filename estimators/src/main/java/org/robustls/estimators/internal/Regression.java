package org.robustls.estimators.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.internal.kernel.Kernels;
import org.robustls.core.internal.linear.ColumnSpace;
import org.robustls.core.internal.linear.Columns;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.statistics.Selection;
import org.robustls.core.internal.statistics.WildValues;

/** A data set in its well-conditioned working columns, on which the estimators iterate. */
public final class Regression {
  /** The share of the constant that the columns may miss through rounding alone. */
  private static final double UNEXPLAINED = 1e-10;

  /**
   * Turns the median of |r| into a standard deviation at the Gaussian, rounded as R's rlm has it.
   */
  public static final double MAD_FACTOR = 0.6745;

  private static final double ROUNDING = 32 * Math.ulp(1.0);

  /** One giant row must not make the noise of all the others pass for rounding. */
  private static final double NEVER_ROUNDING = 1e-6;

  private static final int PROBES = 31;

  public final double[][] columns;
  public final double[] response;
  public final int rows;
  public final int rank;

  /** The root mean square of each column. */
  public final double[] sizes;

  private final @Nullable ColumnSpace space;
  private final double typicalResponse;

  public Regression(DataSet data) {
    this(new ColumnSpace(data), data.response());
  }

  /**
   * For estimators that can ignore rows. The working columns are chosen as if no feature had a wild
   * value, since a choice made with one would leave the other rows no digits.
   */
  public static Regression resistant(DataSet data) {
    BitSet wild = WildValues.rows(data.columns());
    if (wild.isEmpty()) {
      return new Regression(data);
    }
    ColumnSpace tame =
        new ColumnSpace(
            WildValues.clipped(data.columns()), data.response(), data.hasFreeIntercept());
    return new Regression(tame.columnsOf(data.columns(), wild), tame, data.response());
  }

  private Regression(ColumnSpace space, double[] response) {
    this(space.columns(), space, response);
  }

  private Regression(double[][] columns, ColumnSpace space, double[] response) {
    this(
        columns,
        response,
        space,
        Vectors.generate(
            space.rank(), j -> Math.sqrt(space.crossProducts()[j][j] / response.length)),
        typical(response));
  }

  private Regression(
      double[][] columns,
      double[] response,
      @Nullable ColumnSpace space,
      double[] sizes,
      double typicalResponse) {
    this.columns = columns;
    this.response = response;
    this.space = space;
    this.sizes = sizes;
    this.typicalResponse = typicalResponse;
    rows = response.length;
    rank = columns.length;
  }

  /** A size of the response that a few giant values cannot inflate. */
  private static double typical(double[] response) {
    double[] probes = new double[PROBES];
    int found = 0;
    for (int i = 0; i < response.length && found < PROBES; i += 1 + response.length / PROBES) {
      if (response[i] != 0) {
        probes[found++] = Math.abs(response[i]);
      }
    }
    return found == 0 ? 0 : Selection.select(probes, found, (found - 1) / 2);
  }

  /** The problem of finding the level of some values. */
  public static Regression location(double[] values) {
    return new Regression(
        new double[][] {Vectors.filled(values.length, 1)},
        values,
        null,
        new double[] {1},
        typical(values));
  }

  /** Some of the rows, in the same working columns. */
  public Regression select(int[] chosen) {
    return withRows(Vectors.gather(columns, chosen), Vectors.gather(response, chosen));
  }

  /** Other rows of the same working columns. */
  public Regression withRows(double[][] otherColumns, double[] otherResponse) {
    return new Regression(otherColumns, otherResponse, null, sizes, typicalResponse);
  }

  public ColumnSpace space() {
    return requireNonNull(space, "only a whole data set has a column space");
  }

  public double[] residuals(double[] coefficients) {
    return residuals(coefficients, new double[rows]);
  }

  public double[] residuals(double[] coefficients, double[] out) {
    Columns.residuals(columns, response, coefficients, out);
    return out;
  }

  public double[] fitted(double[] coefficients) {
    double[] values = new double[rows];
    Columns.residuals(columns, values, Vectors.scaled(-1, coefficients), values);
    return values;
  }

  /** Another response on columns whose Gram matrix is n times the identity. */
  public Regression whitened(double[] otherResponse) {
    double[][] white =
        Arrays.stream(space().factor().inverseFactor())
            .map(row -> fitted(Vectors.scaled(Math.sqrt(rows), row)))
            .toArray(double[][]::new);
    return new Regression(white, otherResponse, null, Vectors.filled(rank, 1), typicalResponse);
  }

  /** The coefficients of these columns that equal some of those. */
  public double[] fromWhitened(double[] coefficients) {
    return Vectors.times(
        Vectors.transpose(space().factor().inverseFactor()),
        Vectors.scaled(Math.sqrt(rows), coefficients));
  }

  /** Solves with the Gram matrix times a slope. */
  public UnaryOperator<double[]> solverAtSlope(double slope) {
    return right -> Vectors.scaled(1 / slope, space().factor().solve(right));
  }

  /** The size below which a residual of this fit is only rounding error. */
  public double zeroLevel(double[] coefficients) {
    double size = typicalResponse;
    for (int j = 0; j < rank; j++) {
      size += Math.abs(coefficients[j]) * sizes[j];
    }
    return typicalResponse > 0
        ? Math.min(ROUNDING * size, NEVER_ROUNDING * typicalResponse)
        : ROUNDING * size;
  }

  public boolean fitsExactly(double[] coefficients, double[] residuals) {
    return rows <= rank
        || Math.sqrt(Vectors.dot(residuals, residuals) / rows) <= zeroLevel(coefficients);
  }

  /** The usual estimate of σ, on n − d degrees of freedom. */
  public double residualDeviation(double[] residuals) {
    return rows <= rank ? 0 : Math.sqrt(Vectors.dot(residuals, residuals) / (rows - rank));
  }

  public double[] leverages() {
    return Columns.leverages(columns, space().factor(), rows);
  }

  /** The coefficients that give the constant 1, if the model holds it in any form. */
  public Optional<double[]> constantDirection() {
    double[] sums = Columns.products(columns, Vectors.filled(rows, 1));
    double[] direction = space().factor().solve(sums);
    return Vectors.dot(direction, sums) > rows * (1 - UNEXPLAINED)
        ? Optional.of(direction)
        : Optional.empty();
  }

  /** The slow and sure way: it copes with weights that leave the columns dependent. */
  public static double[] weightedLeastSquares(
      double[][] columns, double[] target, double[] weights) {
    int[] used = Vectors.where(weights.length, i -> weights[i] > 0);
    if (used.length == 0) {
      return new double[columns.length];
    }
    double[][] scaled = Vectors.gather(Vectors.append(columns, target), used);
    double[] roots = Vectors.generate(used.length, i -> Math.sqrt(weights[used[i]]));
    for (double[] column : scaled) {
      Kernels.ACTIVE.multiply(column, roots, 0, used.length, column);
    }
    ColumnSpace space =
        new ColumnSpace(Arrays.copyOf(scaled, columns.length), scaled[columns.length], false);
    return space.original(space.leastSquares());
  }
}
