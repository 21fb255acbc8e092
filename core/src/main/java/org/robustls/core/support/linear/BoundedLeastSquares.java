package org.robustls.core.support.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;

/**
 * Least squares with bounds on every coefficient, by the active-set method of Lawson and Hanson.
 */
public final class BoundedLeastSquares {
  private final double[][] columns;
  private final double[] target;
  private final double lower;
  private final double upper;
  private final double[] point;
  private final boolean[] free;

  private BoundedLeastSquares(double[][] columns, double[] target, double lower, double upper) {
    this.columns = columns;
    this.target = target;
    this.lower = lower;
    this.upper = upper;
    point = Vectors.filled(columns.length, Math.max(lower, Math.min(upper, 0)));
    free = new boolean[columns.length];
  }

  public static double[] solve(double[][] columns, double[] target, double lower, double upper) {
    BoundedLeastSquares problem = new BoundedLeastSquares(columns, target, lower, upper);
    boolean[] stuck = new boolean[columns.length];
    for (int step = 0; step < 100 + 30 * columns.length; step++) {
      int entering = problem.steepestBound(stuck);
      if (entering < 0) {
        return problem.point;
      }
      double before = problem.point[entering];
      problem.free[entering] = true;
      problem.solveFree();
      if (problem.point[entering] == before) {
        stuck[entering] = true;
      } else {
        Arrays.fill(stuck, false);
      }
    }
    throw new ArithmeticException("the active-set method did not converge");
  }

  /** The weights, summing to one, of the point of a polytope that is nearest to the target. */
  public static double[] convexWeights(double[][] vertices, double[] target) {
    // With u ≥ 0, min ‖Σ uⱼ(vⱼ − target)‖² + s²(Σuⱼ − 1)² is reached at a multiple of those
    // weights.
    double[][] lifted =
        Arrays.stream(vertices)
            .map(vertex -> Arrays.copyOf(Vectors.minus(vertex, target), target.length + 1))
            .toArray(double[][]::new);
    double size =
        Arrays.stream(lifted).mapToDouble(Vectors::norm).filter(norm -> norm > 0).min().orElse(1);
    for (double[] column : lifted) {
      column[target.length] = size;
    }
    double[] right = new double[target.length + 1];
    right[target.length] = size;
    double[] weights = solve(lifted, right, 0, Double.POSITIVE_INFINITY);
    return Vectors.scaled(1 / Vectors.sum(weights), weights);
  }

  private double[] residuals() {
    double[] residuals = new double[target.length];
    Columns.residuals(columns, target, point, residuals);
    return residuals;
  }

  private int steepestBound(boolean[] stuck) {
    double[] descent = Columns.products(columns, residuals());
    int best = -1;
    double steepest = 1e-15 * Vectors.norm(target);
    for (int j = 0; j < point.length; j++) {
      double slope = Math.abs(descent[j]) / Vectors.norm(columns[j]);
      boolean canMove = descent[j] > 0 ? point[j] < upper : point[j] > lower;
      if (!free[j] && !stuck[j] && canMove && slope > steepest) {
        best = j;
        steepest = slope;
      }
    }
    return best;
  }

  /** Moves toward the optimum of the free coefficients, fixing each that meets a bound. */
  private void solveFree() {
    for (int round = 0; round < point.length; round++) {
      int[] active = IntStream.range(0, point.length).filter(j -> free[j]).toArray();
      ColumnSpace space =
          new ColumnSpace(
              Arrays.stream(active).mapToObj(j -> columns[j]).toArray(double[][]::new),
              residuals(),
              false);
      double[] move = space.original(space.leastSquares());
      double fraction = 1;
      int blocking = -1;
      for (int k = 0; k < active.length; k++) {
        double room = ((move[k] > 0 ? upper : lower) - point[active[k]]) / move[k];
        if (move[k] != 0 && room < fraction) {
          fraction = room;
          blocking = k;
        }
      }
      for (int k = 0; k < active.length; k++) {
        point[active[k]] = Math.max(lower, Math.min(upper, point[active[k]] + fraction * move[k]));
      }
      if (blocking < 0) {
        return;
      }
      point[active[blocking]] = move[blocking] > 0 ? upper : lower;
      free[active[blocking]] = false;
    }
  }
}
