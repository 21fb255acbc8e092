package org.robustls.estimators.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;

/**
 * Slopes for noise that may depend on the features, in a model that may be wrong. Three Huber fits
 * weigh the rows by their {@link VarianceFunction} and truncate in proportion to it. They are mixed
 * with least squares, and their whole distance from it counts as bias unless a few giant rows
 * explain it.
 */
final class DependentNoiseSlopes {
  /** Bias stays while variance falls with n, so caution grows with the rows a slope. */
  private static final double ROWS_A_SLOPE = 35;

  private static final double CAUTION_GROWTH = 0.35;

  /**
   * As with Stein's estimator, a move is safe when the variance is spread over many directions, and
   * not when its own direction holds it all. So caution also grows with that direction's share.
   */
  private static final double CAUTION_OF_ONE_DIRECTION = 1.8;

  private static final double LEAST_CAUTION = 0.4;

  /**
   * One giant row gives a distance that equals its own noise; this excuses it with room to spare.
   */
  private static final double DISCOUNT = 1.5;

  /** But only for a fit that saves nearly all the variance. */
  private static final double GAIN_POWER = 100;

  /** A truncated row keeps this share of its slope, so that a category of such rows stays in H. */
  private static final double LEAST_SLOPE = 0.05;

  /** The fits start close, and one that is still moving is as good a member as any. */
  private static final int MOST_ITERATIONS = 3;

  private final SlopeMetric metric;
  private final WorkingProblem problem;
  private final double[] pilot;
  private final double[] sizes;
  private final double[] standardised;
  private final Irls irls;

  private DependentNoiseSlopes(
      SlopeMetric metric, VariancePredictors predictors, PathFit pilot, double cap) {
    this.metric = metric;
    problem = metric.problem;
    this.pilot = pilot.fit().coefficients();
    standardised = problem.residuals(this.pilot);
    sizes = VarianceFunction.of(metric, predictors, standardised, cap);
    Arrays.setAll(standardised, i -> standardised[i] / sizes[i]);
    irls = new Irls(problem);
  }

  static Slopes slopes(
      SlopeMetric metric,
      VariancePredictors predictors,
      double[] leastSquares,
      PathFit pilot,
      double cap) {
    DependentNoiseSlopes dependent = new DependentNoiseSlopes(metric, predictors, pilot, cap);
    int n = metric.problem.rows;
    // The first truncates about √n rows, and the second up to a third of them.
    double light = new AdaptiveThreshold(Math.sqrt(n)).solve(dependent.standardised);
    double firm = new AdaptiveThreshold(n / 3.0).solve(dependent.standardised);
    List<MixtureComponent> members = new ArrayList<>(List.of(dependent.leastSquares(leastSquares)));
    for (Shape shape :
        List.of(new Shape(1, light, false), new Shape(1, firm, true), new Shape(2, firm, false))) {
      dependent.weightedHuber(shape).ifPresent(members::add);
    }
    double[][] covariance = dependent.covariance(members);
    double concentration =
        dependent.varianceAlong(members.get(Math.min(2, members.size() - 1)), members.get(0))
            / covariance[0][0];
    double caution =
        Math.pow(n / ROWS_A_SLOPE / metric.slopes, CAUTION_GROWTH)
            * (LEAST_CAUTION + CAUTION_OF_ONE_DIRECTION * concentration);
    // The choice among biased fits adds variance that no member shows; that of least squares covers
    // it.
    return Slopes.mix(metric, members, covariance, rule(caution)).withErrorsOf(members.get(0));
  }

  static MixingRule rule(double caution) {
    return new MixingRule(caution, DISCOUNT, GAIN_POWER);
  }

  private MixtureComponent leastSquares(double[] coefficients) {
    double[] scores = asIfLeftOut(problem.residuals(coefficients), metric.leverages);
    return new MixtureComponent(
        coefficients,
        Linearisation.of(problem, problem.solverAtSlope(1), scores),
        () -> Vectors.filled(problem.rows, 1));
  }

  /**
   * Weights 1/σ to a power, and the threshold τ·σ. Under skew, what is cut off has a mean in
   * proportion to σ; to give it back, the fit moves along σ's own fit until its residuals sum to
   * zero.
   */
  private record Shape(int power, double tau, boolean givesBack) {}

  private Optional<MixtureComponent> weightedHuber(Shape shape) {
    int n = problem.rows;
    double tau = shape.tau;
    double[] precision =
        Vectors.generate(n, i -> shape.power == 2 ? 1 / (sizes[i] * sizes[i]) : 1 / sizes[i]);
    Weighting weighting =
        (residuals, zero, weights) -> {
          for (int i = 0; i < n; i++) {
            weights[i] = precision[i] * kept(residuals[i], tau * sizes[i]);
          }
          return tau;
        };
    Fit fit = irls.approach(pilot, weighting, HuberPath.tolerance(problem), MOST_ITERATIONS);
    double[] residuals = irls.residuals();
    double[] slopes =
        Vectors.generate(
            n, i -> precision[i] * (Math.abs(residuals[i]) < tau * sizes[i] ? 1 : LEAST_SLOPE));
    Cholesky factor = new Cholesky(problem.rank);
    if (fit.status() == Fit.Status.EXACT_FIT
        || !factor.factor(Columns.crossProducts(problem.columns, slopes, n), 0)) {
      return Optional.empty();
    }
    double[] leverages = Columns.leverages(problem.columns, factor, n);
    Kernels.ACTIVE.multiply(leverages, slopes, 0, n, leverages);
    double[] scores =
        asIfLeftOut(Vectors.generate(n, i -> residuals[i] * irls.weights()[i]), leverages);
    MixtureComponent member =
        new MixtureComponent(
            fit.coefficients(),
            Linearisation.of(problem, factor::solve, scores),
            () -> {
              double[] own = problem.residuals(fit.coefficients());
              return Vectors.generate(n, i -> kept(own[i], tau * sizes[i]));
            });
    if (!shape.givesBack || metric.constant.isEmpty()) {
      return Optional.of(member);
    }
    double[] direction =
        factor.solve(
            Columns.products(problem.columns, Vectors.generate(n, i -> slopes[i] * sizes[i])));
    double total = Vectors.sum(problem.fitted(direction));
    if (!(total > 0)) {
      return Optional.of(member);
    }
    double[] moved = Vectors.step(fit.coefficients(), Vectors.sum(residuals) / total, direction);
    return Optional.of(
        new MixtureComponent(
            moved,
            member
                .linearised()
                .withLevel(problem, direction, Scores.ofSquares(problem.residuals(moved))),
            member.weights()));
  }

  private static double kept(double residual, double threshold) {
    return Math.min(1, threshold / Math.abs(residual));
  }

  /** A fit shrinks its own residuals' variance by 1 − leverage. */
  private static double[] asIfLeftOut(double[] scores, double[] leverages) {
    return Vectors.generate(
        scores.length,
        i -> scores[i] / Math.sqrt(1 - Math.min(SlopeMetric.MOST_LEVERAGE, leverages[i])));
  }

  /** That of least squares, in the direction in which a member leaves it. */
  private double varianceAlong(MixtureComponent member, MixtureComponent leastSquares) {
    double[][] axes = metric.axes();
    double[] move =
        Vectors.times(axes, Vectors.minus(member.coefficients(), leastSquares.coefficients()));
    double length = Vectors.norm(move);
    return length == 0
        ? 0
        : Math.pow(
            Vectors.norm(
                leastSquares
                    .linearised()
                    .along(
                        Vectors.times(Vectors.transpose(axes), Vectors.scaled(1 / length, move)))),
            2);
  }

  private double[][] covariance(List<MixtureComponent> members) {
    double[][] total = Vectors.matrix(members.size(), members.size());
    for (double[] axis : metric.axes()) {
      double[][] effects =
          members.stream().map(member -> member.linearised().along(axis)).toArray(double[][]::new);
      double[][] part = Columns.crossProducts(effects, null, problem.rows);
      for (int k = 0; k < total.length; k++) {
        Vectors.addScaled(total[k], 1, part[k]);
      }
    }
    return total;
  }
}
