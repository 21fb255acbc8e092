package org.robustls.estimators.internal.subsample;

import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.EstimatingEquation;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.internal.weighted.Masses;
import org.robustls.estimators.spi.RobustLoss;

/**
 * The MM-estimator with frequency or sampling weights: s solves Σwρ(r/s) = (n − d)/2 with Σw = n,
 * and the last step Σwψ(r/s)x = 0. It takes rows times √w, and an S fit to start from.
 */
final class WeightedMm extends EquivariantEstimator {
  /** The fixed-point step for s gains a digit in about five rounds. */
  private static final int MOST_SCALE_STEPS = 500;

  private static final double SCALE_TOLERANCE = 1e-13;

  private final RobustLoss loss;
  private final Masses masses;
  private final Fit start;

  WeightedMm(RobustLoss loss, Masses masses, Fit start) {
    this.loss = loss;
    this.masses = masses;
    this.start = start;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    double[] first = problem.space().working(start.coefficients());
    if (start.status() == Fit.Status.EXACT_FIT) {
      return new Irls(problem).exactFit(first);
    }
    double wanted = problem.rows * (1 - problem.rank / masses.count) / 2;
    Fit initial =
        new Irls(problem)
            .fit(
                first,
                masses.onScaledRows(
                    (residuals, zero, weights) -> {
                      double scale = scale(residuals, wanted, zero);
                      BisquareScale.LOSS.weights(residuals, scale, weights);
                      return scale;
                    }));
    if (initial.status() == Fit.Status.EXACT_FIT) {
      return initial;
    }
    Fit efficient =
        new Irls(problem)
            .fit(
                initial.coefficients(),
                masses.onScaledRows(Weighting.atFixedScale(loss, initial.scale().orElseThrow())));
    return efficient.status() == Fit.Status.EXACT_FIT
        ? efficient
        : efficient
            .withStatus(
                initial.status() == Fit.Status.CONVERGED ? efficient.status() : initial.status())
            .withInfluence(() -> linearised(problem, initial, efficient).influence(problem));
  }

  private double scale(double[] residuals, double wanted, double zero) {
    double scale = start.scale().orElseThrow();
    for (int step = 0; step < MOST_SCALE_STEPS && scale > zero; step++) {
      double change = Math.sqrt(Vectors.dot(masses.values, losses(residuals, scale)) / wanted);
      scale *= change;
      if (Math.abs(change - 1) < SCALE_TOLERANCE) {
        break;
      }
    }
    return scale;
  }

  private static double[] losses(double[] residuals, double scale) {
    return Vectors.generate(residuals.length, i -> BisquareScale.loss(residuals[i] / scale));
  }

  private Linearisation linearised(WorkingProblem problem, Fit initial, Fit efficient) {
    double scale = initial.scale().orElseThrow();
    double[] first = masses.unscaled(problem.residuals(initial.coefficients()));
    double[] residuals = problem.residuals(efficient.coefficients());
    double[] losses = losses(first, scale);
    double mean = Vectors.dot(masses.values, losses) / problem.rows;
    return new EstimatingEquation(problem, masses.scores(loss, residuals, scale))
        .withScale(
            Vectors.scaled(1 / scale, residuals),
            Vectors.generate(problem.rows, i -> masses.values[i] * scale * (losses[i] - mean)),
            new double[problem.rank],
            Vectors.dot(
                masses.values,
                Vectors.generate(
                    problem.rows, i -> BisquareScale.lossSlopeInLog(first[i] / scale))));
  }

  @Override
  protected WorkingProblem problem(DataSet data) {
    return WorkingProblem.resistant(data).weightedBy(masses);
  }
}
