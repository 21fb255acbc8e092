package org.robustls.estimators.internal.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * How slopes are measured: by the sum of squares of their fitted values, less any constant part.
 */
final class SlopeMetric {
  /** A row that all but fits itself has no residual to blow up, so its leverage counts as this. */
  static final double MOST_LEVERAGE = 0.9;

  /** The share of the plug-in optimum, variance/(variance + size), that is taken. */
  private static final double SHRINKAGE = 0.6;

  final WorkingProblem problem;
  final Optional<double[]> constant;

  /** The number of coefficients besides the level. */
  final int slopes;

  final double[] leverages;
  private final double[][] upper;
  private final double[] flat;

  SlopeMetric(WorkingProblem problem) {
    this.problem = problem;
    constant = problem.constantDirection();
    slopes = problem.rank - (constant.isPresent() ? 1 : 0);
    leverages = problem.leverages();
    upper = Vectors.transpose(problem.space().factor().lower());
    flat =
        constant
            .map(this::image)
            .orElseGet(() -> new double[problem.absorbs() ? problem.rows : problem.rank]);
  }

  /** As long as the fitted values. Absorbed effects have no shorter coordinates than those. */
  private double[] image(double[] coefficients) {
    return problem.absorbs() ? problem.fitted(coefficients) : Vectors.times(upper, coefficients);
  }

  /** Coordinates in which that measure is the squared length. */
  private double[] whitened(double[] coefficients) {
    double[] image = image(coefficients);
    return Vectors.step(image, -Vectors.dot(image, flat) / problem.rows, flat);
  }

  /** Those coordinates, each as a combination of the coefficients. */
  double[][] axes() {
    return Vectors.transpose(
        Arrays.stream(Vectors.diagonal(Vectors.filled(problem.rank, 1)))
            .map(this::whitened)
            .toArray(double[][]::new));
  }

  double squaredSize(double[] coefficients) {
    double[] image = whitened(coefficients);
    return Vectors.dot(image, image);
  }

  /** The inner products of the fits' distances from the first. */
  double[][] distances(List<double[]> fits) {
    double[][] moves =
        fits.stream()
            .map(fit -> whitened(Vectors.minus(fit, fits.get(0))))
            .toArray(double[][]::new);
    return Columns.crossProducts(moves, null, problem.rank);
  }

  /** What each row's squared score adds to the variance of least-squares slopes. */
  double[] shares() {
    double ofLevel = constant.isPresent() ? 1.0 / problem.rows : 0;
    return Vectors.generate(
        problem.rows, i -> Math.max(0, leverages[i] - ofLevel) / Math.max(0.1, 1 - leverages[i]));
  }

  /** The coefficients of the least-squares fit to other values. */
  double[] fitOf(double[] values) {
    return problem.solve(problem.products(values));
  }

  /** The share by which to shrink slopes of that summed variance toward zero. */
  double shrinkage(double[] coefficients, double variance) {
    return slopes > 0 && variance > 0
        ? SHRINKAGE * variance / (variance + squaredSize(coefficients))
        : 0;
  }

  /** With the slopes' distance from least squares, in its standard errors. */
  Fit withMove(Fit fit, double[] coefficients, double[] leastSquares, double variance) {
    return slopes == 0
        ? fit
        : fit.withDiagnostic(
            Explanation.MOVE,
            Math.sqrt(squaredSize(Vectors.minus(coefficients, leastSquares)) / variance));
  }

  /** The summed variance of least-squares slopes on those scores. */
  double variance(double[] scores) {
    return Vectors.dot(shares(), ScaledRows.times(scores, scores));
  }

  /** With the slopes shrunk by that share, and the mean fitted value kept. */
  double[] shrunk(double[] coefficients, double share) {
    double[] smaller = Vectors.scaled(1 - share, coefficients);
    return problem
        .intercept()
        .map(
            one ->
                Vectors.step(
                    smaller, share * one.of(problem.fitted(coefficients)), one.direction()))
        .orElse(smaller);
  }
}
