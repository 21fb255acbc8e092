package org.robustls.estimators.internal.l1;

import java.util.Arrays;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.MagnitudeSelector;

/**
 * Mehrotra's predictor-corrector method on the dual of quantile regression at the level τ: maximise
 * yᵀa subject to Zᵀa = (1 − τ)Zᵀ1 and 0 ≤ a ≤ 1. The coefficients are the multipliers of the
 * equalities.
 */
final class InteriorPoint {
  /**
   * The duality gap, a row, as a share of a typical residual; a vertex is then close enough to
   * find.
   */
  private static final double GAP = 1e-9;

  /** Stands in for the typical residual when most are zero. */
  private static final double LEAST_RESIDUAL = 1e-6;

  /**
   * Near the optimum the normal equations are singular to rounding, and are damped from here up.
   */
  private static final double LEAST_DAMPING = 1e-14;

  private static final double LEAST_PIVOT = 1e-15;

  private static final int MOST_ITERATIONS = 200;
  private static final double TO_BOUNDARY = 0.9995;

  private final double[][] columns;
  private final int rows;
  private final double[] coefficients;
  private final Cholesky factor;
  private final double gapWanted;
  private final double meanShare;

  // The dual variable a, its slack 1 − a, and the two parts of the residual: r = above − below.
  private final double[] share;
  private final double[] slack;
  private final double[] above;
  private final double[] below;
  private final double[] shareStep;
  private final double[] aboveStep;
  private final double[] belowStep;
  private final double[] weights;
  private final double[] work;
  private double shareLength;
  private double residualLength;
  private int iterations;

  InteriorPoint(double[][] columns, double[] target, double level) {
    this.columns = columns;
    meanShare = 1 - level;
    rows = target.length;
    coefficients = new double[columns.length];
    factor = new Cholesky(columns.length);
    double median = new MagnitudeSelector(rows).median(target);
    double unit = Math.max(median, 1e-6 * Vectors.sumOfMagnitudes(target) / rows);
    gapWanted = GAP * rows * Math.max(median, LEAST_RESIDUAL * unit);
    share = Vectors.filled(rows, meanShare);
    slack = Vectors.filled(rows, level);
    above = Vectors.generate(rows, i -> Math.max(target[i], 0) + unit);
    below = Vectors.generate(rows, i -> Math.max(-target[i], 0) + unit);
    shareStep = new double[rows];
    aboveStep = new double[rows];
    belowStep = new double[rows];
    weights = new double[rows];
    work = new double[rows];
  }

  double[] coefficients() {
    return coefficients;
  }

  int iterations() {
    return iterations;
  }

  /** Returns whether the duality gap closed. */
  boolean solve() {
    for (; iterations < MOST_ITERATIONS; iterations++) {
      double gap = Vectors.dot(share, below) + Vectors.dot(slack, above);
      if (gap <= gapWanted) {
        return true;
      }
      if (!factorNormalMatrix()) {
        return false;
      }
      Arrays.fill(aboveStep, 0);
      Arrays.fill(belowStep, 0);
      direction();
      double centre = Math.pow(gapAfterStep() / gap, 3) * gap / (2 * rows);
      for (int i = 0; i < rows; i++) {
        belowStep[i] = (centre - shareStep[i] * belowStep[i]) / share[i];
        aboveStep[i] = (centre + shareStep[i] * aboveStep[i]) / slack[i];
      }
      Vectors.addScaled(coefficients, 1, advance(direction()));
    }
    return false;
  }

  private boolean factorNormalMatrix() {
    for (int i = 0; i < rows; i++) {
      weights[i] = share[i] * slack[i] / (below[i] * slack[i] + above[i] * share[i]);
    }
    double[][] normal = Columns.crossProducts(columns, weights, rows);
    // Singular in the limit when the optimum is not unique; damping only shortens the free
    // directions.
    for (double damping = LEAST_DAMPING; damping < 1; damping *= 100) {
      if (factor.factor(normal, LEAST_PIVOT)) {
        return true;
      }
      for (int j = 0; j < normal.length; j++) {
        normal[j][j] = normal[j][j] > 0 ? normal[j][j] * (1 + damping) : 1;
      }
    }
    return false;
  }

  /** One Newton direction; on entry the two residual steps hold their centring terms. */
  private double[] direction() {
    for (int i = 0; i < rows; i++) {
      shareStep[i] = above[i] - below[i] + belowStep[i] - aboveStep[i];
      work[i] = weights[i] * shareStep[i] + (share[i] - meanShare);
    }
    double[] step = factor.solve(Columns.products(columns, work));
    Columns.residuals(columns, shareStep, step, shareStep);
    double shareRate = TO_BOUNDARY;
    double residualRate = TO_BOUNDARY;
    for (int i = 0; i < rows; i++) {
      double move = shareStep[i] * weights[i];
      double rise = move / share[i];
      double fall = move / slack[i];
      shareStep[i] = move;
      belowStep[i] -= below[i] * (1 + rise);
      aboveStep[i] -= above[i] * (1 - fall);
      if (-rise > shareRate) {
        shareRate = -rise;
      }
      if (fall > shareRate) {
        shareRate = fall;
      }
      if (-belowStep[i] > residualRate * below[i]) {
        residualRate = -belowStep[i] / below[i];
      }
      if (-aboveStep[i] > residualRate * above[i]) {
        residualRate = -aboveStep[i] / above[i];
      }
    }
    shareLength = TO_BOUNDARY / shareRate;
    residualLength = TO_BOUNDARY / residualRate;
    return step;
  }

  private double gapAfterStep() {
    double gap = 0;
    for (int i = 0; i < rows; i++) {
      double move = shareLength * shareStep[i];
      gap +=
          (share[i] + move) * (below[i] + residualLength * belowStep[i])
              + (slack[i] - move) * (above[i] + residualLength * aboveStep[i]);
    }
    return gap;
  }

  private double[] advance(double[] step) {
    Vectors.addScaled(share, shareLength, shareStep);
    Vectors.addScaled(slack, -shareLength, shareStep);
    Vectors.addScaled(above, residualLength, aboveStep);
    Vectors.addScaled(below, residualLength, belowStep);
    return Vectors.scaled(residualLength, step);
  }
}
