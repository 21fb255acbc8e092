package org.robustls.core.internal.linear;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;

/**
 * Well-conditioned, independent "working" columns that span the same space as the features, with
 * the way back to the original coefficients. Estimators iterate on these, so that offsets,
 * collinearity and n < d are dealt with once. Easy features serve as they are, without a copy.
 */
public final class ColumnSpace {
  /** The normal equations lose about as many digits as the largest variance inflation has. */
  private static final double EASY_INFLATION = 2000;

  private final double[][] columns;
  private final double[] response;
  private final boolean freeIntercept;
  private final double[][] crossProducts;
  private final Cholesky factor;
  private final @Nullable Orthogonalisation hard;

  /** The original coefficients of each working column, by rows; null when they are the same. */
  private final double @Nullable [][] toOriginal;

  public ColumnSpace(DataSet data) {
    this(data.columns(), data.response(), data.hasFreeIntercept());
  }

  public ColumnSpace(double[][] features, double[] response, boolean freeIntercept) {
    this.response = response;
    this.freeIntercept = freeIntercept;
    int rows = response.length;
    double[][] cross = Columns.crossProducts(Vectors.append(features, response), null, rows);
    Cholesky plain = new Cholesky(features.length);
    if (plain.factor(cross, 1 / EASY_INFLATION) && isEasy(plain, cross)) {
      columns = features;
      crossProducts = cross;
      factor = plain;
      hard = null;
      toOriginal = null;
    } else {
      hard = new Orthogonalisation(features, rows, freeIntercept);
      columns = hard.basis.toArray(double[][]::new);
      crossProducts = Columns.crossProducts(Vectors.append(columns, response), null, rows);
      factor = new Cholesky(columns.length);
      if (!factor.factor(crossProducts, 0)) {
        throw new ArithmeticException("the features cannot be orthogonalised");
      }
      toOriginal = minimumNormMap(hard);
    }
  }

  private static boolean isEasy(Cholesky factor, double[][] cross) {
    double[][] inverse = factor.inverseFactor();
    for (int j = 0; j < inverse.length; j++) {
      double inflation = 0;
      for (int k = j; k < inverse.length; k++) {
        inflation += inverse[k][j] * inverse[k][j] * cross[j][j];
      }
      if (inflation > EASY_INFLATION) {
        return false;
      }
    }
    return true;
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
    if (moments[rank()] - Vectors.dot(solution, moments) < 1e-4 * moments[rank()]) {
      // The fit is close, or the response has a large offset: win back the digits that cancelled.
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
    if (hard == null) {
      return original.clone();
    }
    double[] shifted = original.clone();
    shifted[0] += Vectors.dot(hard.shifts, original);
    double[] working = new double[rank()];
    for (int j = 0; j < shifted.length; j++) {
      Vectors.addScaled(working, shifted[j], hard.coordinates[j]);
    }
    return working;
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
    return hard == null
        ? new Quadratic(factor.lower(), target, freeIntercept, new double[rank()])
        : new Quadratic(hard.coordinates, target, freeIntercept, hard.shifts);
  }
}
