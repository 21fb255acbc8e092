package org.robustls.core.support.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;

/**
 * X = QR by Gram–Schmidt, run twice on each column, which makes Q orthonormal to rounding. A column
 * that the earlier ones reproduce is left out of Q and recorded as a dependency.
 *
 * <p>With an intercept the other columns are first shifted by a typical value, and the intercept
 * goes last. An offset then costs no digits, and one wild row does not shift all the others.
 */
final class Orthogonalisation {
  /** What remains of a column is rounding if it is this small beside the terms that cancelled. */
  private static final double ROUNDING = 2e-14;

  private static final double NEGLIGIBLE = 1e-11;
  private static final int CENTRE_SAMPLE = 101;

  final double[] shifts;

  /** The columns of Q. */
  final List<double[]> basis = new ArrayList<>();

  /** For each shifted column, its coordinates in Q. */
  final double[][] coordinates;

  /** For each column of Q, the coefficients of the shifted columns that produce it. */
  final List<double[]> recipes = new ArrayList<>();

  /** Coefficients of the shifted columns that produce zero. */
  final List<double[]> nullVectors = new ArrayList<>();

  /** The lengths of the columns as given. */
  final double[] lengths;

  Orthogonalisation(double[][] columns, int rows, boolean intercept) {
    int d = columns.length;
    shifts = Vectors.generate(d, j -> intercept && j > 0 ? typicalValue(columns[j]) : 0);
    lengths = Vectors.generate(d, j -> Vectors.norm(columns[j]));
    coordinates = new double[d][];
    for (int position = 0; position < d; position++) {
      int j = intercept ? (position + 1) % d : position;
      double[] shifted = new double[rows];
      for (int i = 0; i < rows; i++) {
        shifted[i] = columns[j][i] - shifts[j];
      }
      add(j, shifted);
    }
    Arrays.setAll(coordinates, j -> Arrays.copyOf(coordinates[j], basis.size()));
  }

  static double typicalValue(double[] column) {
    int count = Math.min(CENTRE_SAMPLE, column.length);
    double[] sample =
        Vectors.generate(count, i -> column[(int) ((long) i * column.length / count)]);
    return Selection.select(sample, count, count / 2);
  }

  private void add(int index, double[] column) {
    double[][] earlier = basis.toArray(double[][]::new);
    double before = Vectors.norm(column);
    double[] along = new double[earlier.length + 1];
    for (int pass = 0; pass < 2; pass++) {
      double[] projection = Columns.products(earlier, column);
      Columns.residuals(earlier, column, projection, column);
      Vectors.addScaled(along, 1, projection);
    }
    double[] recipe = new double[lengths.length];
    recipe[index] = 1;
    for (int k = 0; k < earlier.length; k++) {
      Vectors.addScaled(recipe, -along[k], recipes.get(k));
    }
    double cancelled = 0;
    for (int j = 0; j < recipe.length; j++) {
      cancelled += Math.abs(recipe[j]) * lengths[j];
    }
    double remainder = Vectors.norm(column);
    if (earlier.length == column.length
        || remainder <= Math.max(ROUNDING * cancelled, NEGLIGIBLE * before)) {
      for (int j = 0; j < recipe.length; j++) {
        // Rounding noise on a column of tiny units would otherwise distort the minimum norm.
        if (j != index && Math.abs(recipe[j]) * lengths[j] <= ROUNDING * cancelled) {
          recipe[j] = 0;
        }
      }
      nullVectors.add(recipe);
    } else {
      for (int i = 0; i < column.length; i++) {
        column[i] /= remainder;
      }
      along[earlier.length] = remainder;
      basis.add(column);
      recipes.add(Vectors.scaled(1 / remainder, recipe));
    }
    coordinates[index] = along;
  }
}
