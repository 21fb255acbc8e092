package org.robustls.estimators;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.internal.LeastSquares;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.MEstimator;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.RobustLoss;

/** The shortest way to an estimator, and the building blocks for a new one. */
public final class Estimators {
  private static final Supplier<Plugins> CATALOGUE = Suppliers.memoize(Plugins::load);

  private Estimators() {}

  /**
   * The estimator of a spec such as {@code minmax:psi=clip(c=2)}, from those on the class path.
   *
   * @throws InvalidInputException if the spec is malformed, or names an unknown estimator or a bad
   *     value
   */
  public static Estimator of(String spec) {
    return CATALOGUE.get().create(Estimator.KIND, spec);
  }

  /** Ordinary least squares; of least norm where the solution is not unique. */
  public static Fit leastSquares(DataSet data) {
    return LeastSquares.ORDINARY.fit(data);
  }

  /**
   * Minimises Σ wᵢrᵢ², and records the weights in the fit.
   *
   * @throws InvalidInputException unless there is one finite, non-negative weight for each row
   */
  public static Fit leastSquares(DataSet data, double[] weights) {
    if (weights.length != data.rows()
        || !Arrays.stream(weights).allMatch(weight -> weight >= 0 && Double.isFinite(weight))) {
      throw new InvalidInputException("there must be one finite, non-negative weight for each row");
    }
    WorkingProblem problem = new WorkingProblem(data);
    double[] working = ColumnSpace.weightedLeastSquares(problem.columns, data.response(), weights);
    return Fit.of(problem.space().original(working)).withWeights(weights);
  }

  /**
   * Weighted least squares, with the rows' influence.
   *
   * @throws InvalidInputException unless there is one weight for each row
   */
  public static Fit leastSquares(DataSet data, RowWeights weights) {
    return LeastSquares.ORDINARY.fit(data, weights, RandomStream.of(Estimator.DEFAULT_SEED));
  }

  /**
   * Least squares with a problem's weights and {@linkplain Estimator#absorbsFixedEffects fixed
   * effects}.
   */
  public static Fit leastSquares(Problem problem) {
    return LeastSquares.ORDINARY.fit(problem, RandomStream.of(Estimator.DEFAULT_SEED));
  }

  /** The M-estimator of a loss: reweighted least squares at the scale median|r|/0.6745. */
  public static Estimator reweighted(RobustLoss loss) {
    return new MEstimator(loss);
  }
}
