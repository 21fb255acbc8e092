package org.robustls.estimators.internal.irls;

import java.util.OptionalDouble;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.EstimatingEquation;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.weighted.Masses;
import org.robustls.estimators.spi.RobustLoss;

/**
 * {@link MEstimator} with frequency or sampling weights, as {@code rlm}'s case weights. It takes
 * rows times √w.
 */
final class WeightedM extends EquivariantEstimator {
  private final RobustLoss loss;
  private final OptionalDouble fixedScale;
  private final Masses masses;

  WeightedM(RobustLoss loss, OptionalDouble fixedScale, Masses masses) {
    this.loss = loss;
    this.fixedScale = fixedScale;
    this.masses = masses;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    Weighting weighting =
        (residuals, zero, weights) -> {
          double scale =
              fixedScale.orElseGet(() -> masses.median(residuals) / WorkingProblem.MAD_FACTOR);
          loss.weights(residuals, scale, weights);
          return scale;
        };
    Fit root = new Irls(problem).fit(leastSquares, masses.onScaledRows(weighting));
    return root.status() == Fit.Status.EXACT_FIT
        ? root
        : root.withInfluence(() -> linearised(problem, root).influence(problem));
  }

  private Linearisation linearised(WorkingProblem problem, Fit fit) {
    double scale = fit.scale().orElseThrow();
    double[] residuals = problem.residuals(fit.coefficients());
    EstimatingEquation equation =
        new EstimatingEquation(problem, masses.scores(loss, residuals, scale));
    return fixedScale.isPresent()
        ? equation.linearised()
        : MEstimator.withMedianScale(
            problem, equation, residuals, scale, masses.roots, masses.count);
  }

  @Override
  protected WorkingProblem problem(DataSet data) {
    return super.problem(data).weightedBy(masses);
  }
}
