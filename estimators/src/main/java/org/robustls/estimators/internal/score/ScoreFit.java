package org.robustls.estimators.internal.score;

import java.util.Optional;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.EstimatingEquation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * The root of Σ ψ(rᵢ)zᵢ = 0 for a {@link MonotoneScore} that was estimated from a pilot's
 * residuals.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ScoreFit(double[] coefficients, Scores scores, int steps, boolean converged) {
  /** ψ is flat in stretches, so this share of its mean slope is added to every row's. */
  private static final double DAMPING = 0.05;

  /** A step is kept if the loss rises at its end by under this share of its fall at the start. */
  private static final double OVERSHOOT = 0.5;

  private static final int MOST_CUTS = 20;

  /** How finely ψ is estimated and how far it is solved; the tolerance is in residual spreads. */
  public record Effort(int points, double tolerance, int mostSteps) {}

  /** Estimates ψ and solves, twice over. Empty if the pilot's residuals do not vary. */
  public static Optional<ScoreFit> twiceFrom(
      double[] pilot, WorkingProblem problem, Effort effort) {
    return from(pilot, problem, effort, 0)
        .map(first -> from(first.coefficients, problem, effort, first.steps).orElse(first));
  }

  private static Optional<ScoreFit> from(
      double[] pilot, WorkingProblem problem, Effort effort, int earlier) {
    double[] residuals = problem.residuals(pilot);
    return MonotoneScore.of(residuals, effort.points, problem.zeroLevel(pilot))
        .map(psi -> newton(problem, psi, pilot, residuals, effort, earlier));
  }

  private static ScoreFit newton(
      WorkingProblem problem,
      MonotoneScore psi,
      double[] start,
      double[] startResiduals,
      Effort effort,
      int earlier) {
    int n = problem.rows;
    double[] coefficients = start;
    double[] residuals = startResiduals;
    Scores scores = psi.at(residuals);
    // For the true projected score, the mean slope equals the mean square.
    double damping = DAMPING * Math.pow(Vectors.norm(scores.values()) / psi.spread(), 2) / n;
    for (int step = 1; ; step++) {
      double[] slopes = scores.slopes();
      double[] direction =
          new EstimatingEquation(
                  problem,
                  new Scores(scores.values(), Vectors.generate(n, i -> slopes[i] + damping)))
              .newtonStep();
      double[] move = problem.fitted(direction);
      double fall = Vectors.dot(move, scores.values());
      if (!(fall > 0)) {
        return new ScoreFit(coefficients, scores, earlier + step, true);
      }
      double length = 1;
      for (int cut = 0; ; cut++) {
        scores = psi.at(Vectors.step(residuals, -length, move));
        double rise = -Vectors.dot(move, scores.values());
        if (rise <= OVERSHOOT * fall || cut == MOST_CUTS) {
          break;
        }
        length *= fall / (fall + rise);
      }
      coefficients = Vectors.step(coefficients, length, direction);
      residuals = Vectors.step(residuals, -length, move);
      boolean converged =
          length * Vectors.norm(move) <= effort.tolerance * psi.spread() * Math.sqrt(n);
      if (converged || step == effort.mostSteps) {
        return new ScoreFit(coefficients, scores, earlier + step, converged);
      }
    }
  }

  /** Pooled over the rows: ψ′ is too spiky to be taken row by row. */
  public double meanSlope() {
    return Vectors.sum(scores.slopes()) / scores.slopes().length;
  }
}
