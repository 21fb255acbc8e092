package org.robustls.estimators.internal.subsample;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.BisquareLoss;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;

/** The objective of an S-estimator: the s that solves Σρ(r/s) = (n − d)/2 for the bisquare. */
final class BisquareScale implements Criterion, Weighting {
  /** The objective is flat at a minimum, so this ranks the finalists to ten digits. */
  private static final double ENOUGH_TO_RANK = 1e-5;

  /** A derivative that is under this share of its terms is rounding error. */
  private static final double FLAT = 1e-12;

  /** Newton's method doubles the digits, so the step after one this short is at rounding. */
  private static final double LAST_STEP = 1e-7;

  /** The fixed-point step for a weighted s gains a digit in about five rounds. */
  private static final int MOST_FIXED_POINT_STEPS = 500;

  private static final double FIXED_POINT_TOLERANCE = 1e-13;

  private static final BisquareLoss LOSS = new BisquareLoss(1.54764);

  private final Irls irls;
  private final double target;
  private final double[] sums = new double[2];
  private double last;

  BisquareScale(WorkingProblem problem) {
    irls = new Irls(problem);
    target = (problem.rows - problem.rank) / 2.0;
  }

  @Override
  public Fit evaluate(double[] coefficients) {
    return irls.steps(coefficients, this, 0);
  }

  @Override
  public Fit screen(double[] start) {
    return irls.steps(start, this, 1);
  }

  @Override
  public Fit refine(double[] start) {
    return irls.approach(start, this, ENOUGH_TO_RANK);
  }

  @Override
  public DoubleUnaryOperator lossAt(double[] residuals, double scale) {
    return residual -> {
      double slack = Math.max(0, 1 - Math.pow(residual / (LOSS.c() * scale), 2));
      return 1 - slack * slack * slack;
    };
  }

  Fit finish(double[] start) {
    return irls.fit(start, this);
  }

  @Override
  public boolean minimisesScale() {
    return true;
  }

  /** Newton's method on log s, inside a shrinking bracket. */
  @Override
  public double weigh(double[] residuals, double zero, double[] weights) {
    double scale = last > 0 ? last : firstGuess(residuals);
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 1000 && scale > 0; round++) {
      Kernels.ACTIVE.bisquareSums(residuals, 1 / (LOSS.c() * scale), sums);
      double excess = residuals.length - sums[1] - target;
      // With exactly half of the loss left, every small s is a root, and the least of them counts.
      if (excess > 0) {
        low = scale;
      } else {
        high = scale;
      }
      if (high <= zero) {
        return 0;
      }
      double step =
          sums[0] > sums[1] * (1 + FLAT) ? excess / (6 * (sums[0] - sums[1])) : excess > 0 ? 1 : -1;
      double next = scale * Math.exp(Math.max(-1, Math.min(1, step)));
      if (Math.abs(step) < LAST_STEP) {
        scale = next;
        break;
      }
      scale = next > low && next < high ? next : (low + high) / 2;
    }
    last = scale;
    LOSS.weights(residuals, scale, weights);
    return scale;
  }

  /** The root mean square, unless the squares overflow. */
  private static double firstGuess(double[] residuals) {
    double guess = Vectors.norm(residuals) / Math.sqrt(residuals.length);
    return Double.isFinite(guess) ? guess : Vectors.binaryUnit(residuals);
  }

  /** ρ(u), which rises to 1. */
  static double loss(double u) {
    return 1 - Math.pow(LOSS.weight(u), 1.5);
  }

  /** u·ρ′(u). */
  static double lossSlopeInLog(double u) {
    return Math.abs(u) < LOSS.c() ? 6 * Math.pow(u / LOSS.c(), 2) * LOSS.weight(u) : 0;
  }

  /** At the s that solves Σwρ(r/s) = (n − d)/2 with Σw = n, by fixed-point steps from a guess. */
  static Weighting withCaseWeights(WorkingProblem problem, double guess) {
    double wanted =
        problem.rows * (1 - problem.rank / problem.cases().sampleSize(problem.rows)) / 2;
    return (residuals, zero, weights) -> {
      double scale = guess;
      double change = 0;
      for (int step = 0;
          step < MOST_FIXED_POINT_STEPS
              && scale > zero
              && Math.abs(change - 1) >= FIXED_POINT_TOLERANCE;
          step++) {
        double[] losses =
            Arrays.stream(Vectors.scaled(1 / scale, residuals)).map(BisquareScale::loss).toArray();
        change = Math.sqrt(Vectors.sum(problem.cases().times(losses)) / wanted);
        scale *= change;
      }
      LOSS.weights(residuals, scale, weights);
      return scale;
    };
  }
}
