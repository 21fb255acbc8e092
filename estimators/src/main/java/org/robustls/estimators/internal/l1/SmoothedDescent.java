package org.robustls.estimators.internal.l1;

import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.internal.CaseWeights;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Solves Σ (K(rᵢ/h) − 1 + level)·xᵢ = 0, for a kernel's distribution function K, by conjugate
 * gradients (Polak and Ribière), in the metric of the plain Gram matrix. A step takes two passes
 * over the features, and forms no matrix.
 */
final class SmoothedDescent {
  private static final int MOST_STEPS = 2000;
  private static final int MOST_TRIALS = 60;

  /** A line search ends once the slope has fallen to this share. */
  private static final double FLAT_ENOUGH = 0.05;

  private final WorkingProblem problem;
  private final double level;
  private final double[] residuals;
  private final double[] scores;
  private final double[] slopes;
  final double[] coefficients;
  int steps;

  private final SmoothingKernel kernel;

  SmoothedDescent(WorkingProblem problem, double level, SmoothingKernel kernel, double[] start) {
    this.kernel = kernel;
    this.problem = problem;
    this.level = level;
    coefficients = start.clone();
    residuals = problem.residuals(start);
    scores = new double[problem.rows];
    slopes = new double[problem.rows];
  }

  /** Shared. */
  double[] residuals() {
    return residuals;
  }

  /** At the last bandwidth. */
  Scores scores(double bandwidth) {
    return new Scores(scores, Vectors.scaled(1 / bandwidth, slopes));
  }

  /** Returns whether the whitened mean score fell below the tolerance. */
  boolean solve(double bandwidth, double tolerance) {
    double[] direction = new double[problem.rank];
    double[] before = new double[problem.rank];
    double lastSize = Double.POSITIVE_INFINITY;
    double length = bandwidth;
    evaluate(0, residuals, bandwidth);
    for (int left = MOST_STEPS; left > 0; left--, steps++) {
      double[] gradient = problem.products(scores);
      double[] natural = problem.metric().solve(gradient);
      double size = Vectors.dot(gradient, natural);
      if (size <= tolerance * tolerance * problem.rows) {
        return true;
      }
      direction =
          Vectors.step(
              natural, Math.max(0, (size - Vectors.dot(before, natural)) / lastSize), direction);
      direction = Vectors.dot(direction, gradient) > 0 ? direction : natural;
      double[] change = problem.fitted(direction);
      length = lineSearch(change, Vectors.dot(direction, gradient), length, bandwidth);
      Vectors.addScaled(coefficients, length, direction);
      Vectors.addScaled(residuals, -length, change);
      before = gradient;
      lastSize = size;
    }
    return false;
  }

  /** Newton's method inside a bracket. It leaves the scores as they are at its result. */
  private double lineSearch(double[] change, double firstPull, double guess, double bandwidth) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = guess;
    for (int trial = 0; ; trial++) {
      evaluate(length, change, bandwidth);
      double pull = Vectors.dot(change, scores);
      if (Math.abs(pull) <= FLAT_ENOUGH * firstPull || trial == MOST_TRIALS) {
        return length;
      }
      low = pull > 0 ? length : low;
      high = pull > 0 ? high : length;
      double next =
          length + pull * bandwidth / Vectors.dot(change, ScaledRows.times(change, slopes));
      length =
          next > low && next < Math.min(high, 8 * length)
              ? next
              : Math.min((low + high) / 2, 8 * length);
    }
  }

  private void evaluate(double length, double[] change, double bandwidth) {
    CaseWeights cases = problem.cases();
    kernel.evaluate(
        cases.unscaled(residuals), -length, cases.unscaled(change), bandwidth, scores, slopes);
    for (int i = 0; i < scores.length; i++) {
      scores[i] = (scores[i] - (1 - level)) * cases.root(i);
    }
  }
}
