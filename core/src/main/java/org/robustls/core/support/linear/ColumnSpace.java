package org.robustls.core.support.linear;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.SparseRows;
import org.robustls.core.support.arrays.Vectors;

/**
 * Well-conditioned, independent "working" columns that span the same space as the features, with
 * the way back to the original coefficients. Estimators iterate on these, so that offsets,
 * collinearity and n < d are dealt with once. Easy features serve as they are, without a copy.
 */
public final class ColumnSpace {
  /** The largest {@link VarianceInflation} at which features serve as they are. */
  static final double EASY_INFLATION = 2000;

  /** An iteration that corrects its own residuals wins back so many lost digits. */
  private static final double BEARABLE_INFLATION = 1e7;

  private static final int MANY_COLUMNS = 101;

  private final double[][] columns;
  private final double[] response;
  private final boolean freeIntercept;
  private final double[][] crossProducts;
  private final Cholesky factor;
  private final @Nullable Orthogonalisation hard;
  private final int @Nullable [] order;

  /** What was taken off each feature. */
  private final double[] shifts;

  /** The original coefficients of each working column, by rows; null when they are the same. */
  private final double @Nullable [][] toOriginal;

  public ColumnSpace(DataSet data) {
    this(data.columns(), data.response(), data.hasFreeIntercept());
  }

  public ColumnSpace(double[][] features, double[] response, boolean freeIntercept) {
    this(
        features,
        response,
        freeIntercept,
        SparseRows.areNearlyEmpty(features, response.length)
            ? SparseRows.sparsestFirst(features)
            : null);
  }

  /**
   * For mostly zero features. If at all possible they serve as they are, the sparsest first, so
   * that the factor of their Gram matrix stays sparse. Wide features that are nearly all zero get
   * this unasked.
   */
  public static ColumnSpace keepingZeros(
      double[][] features, double[] response, boolean freeIntercept) {
    return new ColumnSpace(features, response, freeIntercept, SparseRows.sparsestFirst(features));
  }

  private ColumnSpace(
      double[][] features,
      double[] response,
      boolean freeIntercept,
      int @Nullable [] sparsestFirst) {
    require(features.length);
    this.response = response;
    this.freeIntercept = freeIntercept;
    order = sparsestFirst;
    Optional<Factored> easy = inOrder(j -> features[j], features.length);
    double[] tried = new double[features.length];
    if (easy.isEmpty() && freeIntercept && features.length > MANY_COLUMNS) {
      // Most often only the offsets are at fault, and orthogonalising so many columns is slow.
      Arrays.setAll(tried, j -> j == 0 ? 0 : Orthogonalisation.typicalValue(features[j]));
      easy =
          inOrder(
              j -> tried[j] == 0 ? features[j] : Vectors.step(features[j], -tried[j], features[0]),
              features.length);
    }
    hard =
        easy.isPresent() ? null : new Orthogonalisation(features, response.length, freeIntercept);
    Factored working =
        hard == null
            ? easy.orElseThrow()
            : Factored.within(
                    Double.POSITIVE_INFINITY, hard.basis.toArray(double[][]::new), response)
                .orElseThrow(
                    () -> new ArithmeticException("the features cannot be orthogonalised"));
    columns = working.columns;
    crossProducts = working.crossProducts;
    factor = working.factor;
    shifts = hard == null ? tried : hard.shifts;
    toOriginal =
        hard != null
            ? minimumNormMap(hard)
            : order == null && SparseRows.filled(shifts).length == 0
                ? null
                : rearrangement(order, shifts);
  }

  private Optional<Factored> inOrder(IntFunction<double[]> column, int count) {
    return Factored.within(
        order == null ? EASY_INFLATION : BEARABLE_INFLATION,
        (order == null ? IntStream.range(0, count) : Arrays.stream(order))
            .mapToObj(column)
            .toArray(double[][]::new),
        response);
  }

  /** Columns, their cross products with the response as one more, and their factor. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Factored(double[][] columns, double[][] crossProducts, Cholesky factor) {
    static Optional<Factored> within(double inflation, double[][] columns, double[] response) {
      double[][] cross =
          Columns.crossProducts(Vectors.append(columns, response), null, response.length);
      Cholesky factor = new Cholesky(columns.length);
      return factor.factor(cross, 1 / inflation)
              && (Double.isInfinite(inflation)
                  || VarianceInflation.isAtMost(inflation, factor, cross))
          ? Optional.of(new Factored(columns, cross, factor))
          : Optional.empty();
    }
  }

  /** An intercept does not count against the limit. */
  public static boolean takes(int dimension) {
    return dimension <= DataSet.MAX_DENSE_DIMENSION + 1;
  }

  public static void require(int dimension) {
    if (!takes(dimension)) {
      throw new InvalidInputException(
          dimension
              + " coefficients are more than the limit of "
              + DataSet.MAX_DENSE_DIMENSION
              + " for a method that holds a d by d matrix. Choose fewer with --features, or use"
              + " lasso or huber-lasso; with at most "
              + DataSet.MAX_DENSE_DIMENSION
              + " rows, ols and ridge work too.");
    }
  }

  private static double[][] rearrangement(int @Nullable [] order, double[] shifts) {
    double[][] rows = Vectors.matrix(shifts.length, shifts.length);
    IntStream.range(0, shifts.length).forEach(k -> rows[order == null ? k : order[k]][k] = 1);
    Vectors.addScaled(rows[0], -1, order == null ? shifts : Vectors.gather(shifts, order));
    return rows;
  }

  /** Among equal fits, picks the one whose penalised coefficients have the least norm. */
  private double[][] minimumNormMap(Orthogonalisation qr) {
    int d = qr.shifts.length;
    double[][] map = qr.recipes.toArray(double[][]::new);
    if (map.length > 0 && !qr.nullVectors.isEmpty()) {
      SimpleMatrix nulls = new SimpleMatrix(qr.nullVectors.toArray(double[][]::new)).transpose();
      SimpleMatrix basic = new SimpleMatrix(map).transpose();
      int first = freeIntercept ? 1 : 0;
      map =
          basic
              .minus(nulls.mult(Matrices.leastSquares(nulls.rows(first, d), basic.rows(first, d))))
              .transpose()
              .toArray2();
    }
    double[][] rows = Vectors.matrix(d, map.length);
    for (int k = 0; k < map.length; k++) {
      for (int j = 0; j < d; j++) {
        rows[j][k] = map[k][j];
      }
      rows[0][k] -= Vectors.dot(qr.shifts, map[k]);
    }
    return rows;
  }

  public int rank() {
    return columns.length;
  }

  /** The working columns; shared, not copied. */
  public double[][] columns() {
    return columns;
  }

  /** The working columns of features that differ from this space's own in the given rows alone. */
  public double[][] columnsOf(double[][] features, BitSet changed) {
    if (toOriginal == null) {
      return features;
    }
    double[][] recipes = Vectors.transpose(toOriginal);
    double[][] working = Vectors.copy(columns);
    for (int i : changed.stream().toArray()) {
      double[] row = Vectors.row(features, i, new double[features.length]);
      for (int k = 0; k < working.length; k++) {
        working[k][i] = Vectors.dot(row, recipes[k]);
      }
    }
    return working;
  }

  /** The cross products of the working columns with the response as one more; shared. */
  public double[][] crossProducts() {
    return crossProducts;
  }

  /** The factor of the working columns' Gram matrix; shared. */
  public Cholesky factor() {
    return factor;
  }

  /** The least-squares coefficients of the working columns. */
  public double[] leastSquares() {
    double[] moments = crossProducts[rank()];
    double[] solution = factor.solve(moments);
    if ((order != null && rank() >= Columns.WIDE)
        || moments[rank()] - Vectors.dot(solution, moments) < 1e-4 * moments[rank()]) {
      // The columns are inflated, the fit is close, or the response has a large offset: win back
      // the digits that cancelled.
      double[] residuals = new double[response.length];
      Columns.residuals(columns, response, solution, residuals);
      Vectors.addScaled(solution, 1, factor.solve(Columns.products(columns, residuals)));
    }
    return solution;
  }

  /** The original coefficients, of least norm, that give the same fit as the working ones. */
  public double[] original(double[] working) {
    return toOriginal == null ? working.clone() : Vectors.times(toOriginal, working);
  }

  /** The working coefficients that give the same fit as the original ones. */
  public double[] working(double[] original) {
    if (toOriginal == null) {
      return original.clone();
    }
    double[] shifted = original.clone();
    shifted[0] += Vectors.dot(shifts, original);
    if (hard == null) {
      return order == null ? shifted : Vectors.gather(shifted, order);
    }
    double[] working = new double[rank()];
    for (int j = 0; j < shifted.length; j++) {
      Vectors.addScaled(working, shifted[j], hard.coordinates[j]);
    }
    return working;
  }

  /** A feature in the orthonormal basis that the factor makes of the working columns; shared. */
  double[] coordinates(int feature) {
    return hard == null
        ? factor.lower()[order == null ? feature : Ints.indexOf(order, feature)]
        : hard.coordinates[feature];
  }

  /** Each original coefficient as a combination of the working ones; shared. */
  public double[][] originalRows() {
    return toOriginal == null ? Vectors.diagonal(Vectors.filled(rank(), 1)) : toOriginal;
  }

  /** The groups of original columns in which one is a combination of the others. */
  public List<int[]> dependencies() {
    if (hard == null) {
      return List.of();
    }
    Orthogonalisation qr = hard;
    return qr.nullVectors.stream()
        .map(
            shifted -> {
              double[] vector = shifted.clone();
              vector[0] -= Vectors.dot(qr.shifts, shifted);
              double[] sizes =
                  Vectors.generate(vector.length, j -> Math.abs(vector[j]) * qr.lengths[j]);
              double total = Vectors.sum(sizes);
              return IntStream.range(0, vector.length)
                  .filter(j -> vector[j] != 0 && sizes[j] >= 1e-9 * total)
                  .toArray();
            })
        .toList();
  }

  /** The sum of squares in the original coefficients, reduced to at most d rows. */
  public Quadratic quadratic() {
    return quadratic(crossProducts[rank()]);
  }

  /** The same for another response, given by its products with the working columns. */
  public Quadratic quadratic(double[] moments) {
    double[] target = factor.forward(moments);
    return new Quadratic(
        IntStream.range(0, shifts.length).mapToObj(this::coordinates).toArray(double[][]::new),
        target,
        freeIntercept,
        shifts);
  }

  /**
   * Weighted least squares, the slow and sure way: it copes with weights that leave the columns
   * dependent.
   */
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
