package org.robustls.estimators.internal.subsample;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.CaseWeights;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.EstimatingEquation;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.RobustLoss;
import org.robustls.estimators.spi.Trait;

/**
 * The S-estimator minimises the s that solves Σρ(rᵢ/s) = (n − d)/2, for the bisquare with c =
 * 1.54764; it is found by Fast-S (Salibián-Barrera and Yohai, 2006). The MM-estimator (Yohai, 1987)
 * goes on from it with an efficient loss at that s.
 */
public final class SEstimator extends EquivariantEstimator {
  /** Rows enough for a start that stands for any weights. */
  private static final int START_ROWS = 20_000;

  private final int starts;
  private final @Nullable RobustLoss finalLoss;

  SEstimator(int starts, @Nullable RobustLoss finalLoss) {
    this.starts = starts;
    this.finalLoss = finalLoss;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    Fit initial =
        problem
            .cases()
            .problem()
            .map(given -> withCaseWeights(given, problem, random))
            .orElseGet(() -> fastS(problem, leastSquares, random));
    if (finalLoss == null || initial.status() == Fit.Status.EXACT_FIT) {
      return initial;
    }
    Fit efficient =
        new Irls(problem)
            .fit(
                initial.coefficients(),
                Weighting.atFixedScale(finalLoss, initial.scale().orElseThrow()));
    RobustLoss loss = finalLoss;
    return efficient.status() == Fit.Status.EXACT_FIT
        ? efficient
        : efficient
            .withStatus(
                initial.status() == Fit.Status.CONVERGED ? efficient.status() : initial.status())
            .withInfluence(() -> linearised(problem, initial, efficient, loss).influence(problem));
  }

  private Fit fastS(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    Fit found =
        new SubsampleSearch(
                problem, BisquareScale::new, starts, SearchPlan.breadth(problem), random)
            .run(leastSquares);
    return new BisquareScale(problem).finish(found.coefficients());
  }

  /**
   * The search runs on rows repeated in proportion to their weights, and its result is refined with
   * the weights themselves.
   */
  private Fit withCaseWeights(Problem given, WorkingProblem problem, RandomStream random) {
    double[] weights = ScaledRows.withMeanOne(given.rowWeights());
    // Repeating rows changes the n in (n − d)/2, and with it which minimum is the least.
    DataSet sample =
        Vectors.isConstant(weights)
            ? given.data()
            : given
                .data()
                .select(Resampling.systematic(weights, Math.max(problem.rows, START_ROWS)));
    Fit start = new SEstimator(starts, null).fit(sample, random);
    double[] first = problem.space().working(start.coefficients());
    return start.status() == Fit.Status.EXACT_FIT
        ? new Irls(problem).exactFit(first)
        : new Irls(problem)
            .fit(first, BisquareScale.withCaseWeights(problem, start.scale().orElseThrow()));
  }

  /**
   * With the S scale's own error (Croux, Dhaene and Hoorelbeke, 2003). It is a minimum, so the S
   * coefficients' error does not move it.
   */
  private static Linearisation linearised(
      WorkingProblem problem, Fit initial, Fit efficient, RobustLoss loss) {
    double scale = initial.scale().orElseThrow();
    CaseWeights cases = problem.cases();
    double[] first =
        cases.unscaled(Vectors.scaled(1 / scale, problem.residuals(initial.coefficients())));
    double[] residuals = problem.residuals(efficient.coefficients());
    double[] losses = Arrays.stream(first).map(BisquareScale::loss).toArray();
    double mean = Vectors.sum(cases.times(losses)) / problem.rows;
    return new EstimatingEquation(problem, Scores.of(loss, problem, residuals, scale))
        .withScale(
            Vectors.scaled(1 / scale, residuals),
            cases.times(Vectors.generate(problem.rows, i -> scale * (losses[i] - mean))),
            new double[problem.rank],
            Arrays.stream(
                    cases.times(Arrays.stream(first).map(BisquareScale::lossSlopeInLog).toArray()))
                .sum());
  }

  @Override
  protected WeightRule weightRule() {
    return finalLoss == null ? WeightRule.REFUSED : WeightRule.REPEATED_CASES;
  }

  @Override
  public Set<Trait> traits() {
    return equivariantAnd(Trait.HIGH_BREAKDOWN);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plain extends EstimatorProvider {
    public Plain() {
      super(
          "s",
          "The S-estimator: minimises a bisquare scale with 50% breakdown",
          SubsampleSearch.STARTS);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new SEstimator(arguments.get(SubsampleSearch.STARTS), null);
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class Efficient extends EstimatorProvider {
    private static final Parameter<RobustLoss> LOSS =
        Parameter.plugin("loss", RobustLoss.KIND, "the loss of the final step")
            .withDefault("bisquare(c=4.685061)");

    public Efficient() {
      super(
          "mm",
          "The MM-estimator: 50% breakdown and 95% Gaussian efficiency",
          SubsampleSearch.STARTS,
          LOSS);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new SEstimator(arguments.get(SubsampleSearch.STARTS), arguments.get(LOSS));
    }
  }
}
