package org.robustls.core.support.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;

/** Minimises ‖c − Rθ‖² + ridge·‖θ‖² over a convex set. A free intercept is profiled out first. */
public final class Quadratic {
  /** With so many columns, the normal equations are worth a try before a QR factorisation. */
  private static final int MANY = 50;

  private final double[][] allColumns;
  private final double[] fullTarget;
  private final boolean freeIntercept;
  private final double[] shifts;
  private final double[][] columns;
  private final double[] target;

  /** From the columns of R and from c. */
  public Quadratic(double[][] columns, double[] target) {
    this(columns, target, false, new double[columns.length]);
  }

  Quadratic(double[][] allColumns, double[] fullTarget, boolean freeIntercept, double[] shifts) {
    this.allColumns = allColumns;
    this.fullTarget = fullTarget;
    this.freeIntercept = freeIntercept;
    this.shifts = shifts;
    columns =
        Arrays.stream(allColumns)
            .skip(freeIntercept ? 1 : 0)
            .map(this::profiled)
            .toArray(double[][]::new);
    target = profiled(fullTarget);
  }

  /** A reflection takes the intercept's column to the first axis, which is then dropped. */
  private double[] profiled(double[] vector) {
    if (!freeIntercept) {
      return vector;
    }
    double[] mirror = allColumns[0].clone();
    mirror[0] += Math.copySign(Vectors.norm(mirror), mirror[0]);
    double[] reflected =
        Vectors.step(
            vector, -2 * Vectors.dot(mirror, vector) / Vectors.dot(mirror, mirror), mirror);
    return Arrays.copyOfRange(reflected, 1, reflected.length);
  }

  public double[] minimise(double ridge, @Nullable ConstraintSet constraint) {
    if (columns.length == 0) {
      return withIntercept(new double[0]);
    }
    double[] free = solve(ridge);
    if (constraint == null || Arrays.equals(constraint.project(free), free)) {
      return withIntercept(free);
    }
    if (target.length == 0) {
      return withIntercept(constraint.project(free));
    }
    if (ridge > 0) {
      return withIntercept(
          constraint.leastSquares(
              stacked(ridge), Arrays.copyOf(target, target.length + columns.length)));
    }
    if (target.length < columns.length) {
      // The minimiser may not be unique; a vanishing ridge picks the one of least norm.
      double shortest =
          Arrays.stream(columns)
              .mapToDouble(column -> Vectors.dot(column, column))
              .filter(size -> size > 0)
              .min()
              .orElse(1);
      return minimise(1e-10 * shortest, constraint);
    }
    return withIntercept(constraint.leastSquares(columns, target));
  }

  private double[] solve(double ridge) {
    if (ridge == 0) {
      ColumnSpace space = new ColumnSpace(columns, target, false);
      return space.original(space.leastSquares());
    }
    if (columns.length >= MANY) {
      double[][] gram = Columns.crossProducts(columns, null, target.length);
      IntStream.range(0, gram.length).forEach(j -> gram[j][j] += ridge);
      Cholesky factor = new Cholesky(gram.length);
      if (factor.factor(gram, 1 / ColumnSpace.EASY_INFLATION)
          && VarianceInflation.isAtMost(ColumnSpace.EASY_INFLATION, factor, gram)) {
        return factor.solve(Columns.products(columns, target));
      }
    }
    SimpleMatrix right = new SimpleMatrix(Arrays.copyOf(target, target.length + columns.length));
    return Matrices.leastSquares(new SimpleMatrix(stacked(ridge)).transpose(), right)
        .getDDRM()
        .getData();
  }

  private double[][] stacked(double ridge) {
    double[][] stacked = new double[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      stacked[j] = Arrays.copyOf(columns[j], target.length + columns.length);
      stacked[j][target.length + j] = Math.sqrt(ridge);
    }
    return stacked;
  }

  private double[] withIntercept(double[] slopes) {
    if (!freeIntercept) {
      return slopes;
    }
    double[] all = new double[slopes.length + 1];
    System.arraycopy(slopes, 0, all, 1, slopes.length);
    double[] rest = new double[fullTarget.length];
    Columns.residuals(allColumns, fullTarget, all, rest);
    all[0] =
        Vectors.dot(allColumns[0], rest) / Vectors.dot(allColumns[0], allColumns[0])
            - Vectors.dot(shifts, all);
    return all;
  }

  /** The penalised part in its singular vectors, or nothing if no coefficient is penalised. */
  public Optional<RidgePath> ridgePath() {
    return columns.length == 0 || target.length == 0
        ? Optional.empty()
        : Optional.of(new RidgePath(columns, target));
  }
}
