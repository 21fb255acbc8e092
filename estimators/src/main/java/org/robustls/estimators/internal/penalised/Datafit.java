package org.robustls.estimators.internal.penalised;

import java.util.Optional;
import org.robustls.core.Problem;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.irls.HuberLoss;
import org.robustls.estimators.spi.RobustLoss;

/** The mean loss of a penalised fit, as skglm calls it, with the solver that suits it. */
interface Datafit {
  Datafit SQUARES = (problem, set) -> RowShifts.NONE;

  RowShifts shifts(Standardised problem, WorkingSet set);

  /** What cross-validation averages. */
  default double heldOutLoss(double residual) {
    return residual * residual;
  }

  /** Whether it tends to the squared loss as n grows. */
  default boolean aimsAtMean() {
    return true;
  }

  /**
   * For a loss that grows as |r|: the factor by which the solver multiplies it, so that it compares
   * with r²/2. Such a loss keeps the response's units, and its strength has none.
   */
  default double factor(Standardised problem) {
    return 1;
  }

  /** Whether it grows as |r|. */
  default boolean isLinear() {
    return false;
  }

  /** With what the loss adds to a fit, such as an intercept that it cannot set. */
  default Fit finished(Fit fit, Problem problem) {
    return fit;
  }

  /** How the scale s of a loss s²ρ(r/s) is set. */
  enum Scale {
    /** s = median|r|/0.6745. */
    MAD,
    /** s solves Σ min(r²/s², 1) = log(nd) (Sun, Zhou and Fan, 2020; Wang and others, 2021). */
    ADAPTIVE
  }

  /** s²ρ(r/s), with s fixed, or else taken from the fit's own residuals. */
  record Robust(RobustLoss loss, Scale rule, Optional<Double> fixed) implements Datafit {
    @Override
    public RowShifts shifts(Standardised problem, WorkingSet set) {
      if (fixed.isPresent()) {
        return new DenseShifts(problem, set, loss, residuals -> fixed.get() / problem.noiseUnit);
      }
      if (rule == Scale.MAD) {
        return new DenseShifts(problem, set, loss, problem.cases.medianScale(problem.rows));
      }
      AdaptiveThreshold threshold =
          new AdaptiveThreshold(
              Math.min(
                  Math.log((double) problem.rows * Math.max(2, problem.columns.length)),
                  problem.rows / 2.0));
      return loss instanceof HuberLoss huber
          ? new SparseShifts(problem, set, huber, threshold)
          : new DenseShifts(problem, set, loss, threshold::solve);
    }

    /** Under heavy tails a few held-out rows would decide the squared error. */
    @Override
    public double heldOutLoss(double residual) {
      return Math.abs(residual);
    }

    @Override
    public boolean aimsAtMean() {
      return rule == Scale.ADAPTIVE && fixed.isEmpty();
    }
  }
}
