package org.robustls.estimators.internal.minmax;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.LeastSquares;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.HuberLoss;
import org.robustls.estimators.internal.irls.MEstimator;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;
import org.robustls.estimators.spi.TruncationFunction;

/**
 * The estimator of section 3.1 and Theorem 3.1: arg min over θ in Θ of max over θ′ in Θ of 𝒟(θ,
 * θ′).
 */
public record MinMaxSaddle(
    OptionalDouble fixedAlpha,
    double lambda,
    @Nullable ConstraintSet constraint,
    TruncationFunction psi,
    int starts)
    implements Estimator {
  /** On 𝒟, in which one saturated row counts log 2. */
  private static final double TOLERANCE = 1e-3;

  /** Beyond the plane the random search for a challenger is not exact to less than this share. */
  private static final double RELATIVE_GAP = 0.01;

  private static final int MOST_ROUNDS = 200;
  private static final int MOST_STEPS = 30;

  @Override
  public Fit fit(DataSet data, RandomStream random) {
    WorkingProblem problem = new WorkingProblem(data);
    FeasibleSet feasibleSet =
        new FeasibleSet.Penalised(problem, lambda, constraint, Problem.of(data).unpenalised());
    Iterate start =
        feasibleSet.at(
            new LeastSquares(OptionalDouble.of(lambda), constraint)
                .fit(data, random)
                .coefficients());
    double variance = Vectors.dot(start.residuals(), start.residuals()) / problem.rows;
    if (Math.sqrt(variance) <= problem.zeroLevel(start.working)
        || (lambda == 0 && constraint == null && problem.rows <= problem.rank)) {
      return EquivariantEstimator.exact(start.coefficients);
    }
    if (problem.rank == 0) {
      return Fit.of(start.coefficients);
    }
    double alpha = fixedAlpha.orElse(1 / variance);
    Contrast contrast = new Contrast.Truncated(psi, alpha);
    Iterate robust =
        feasibleSet.at(new MEstimator(new HuberLoss(1.345)).fit(data, random).coefficients());
    ExchangeMethod.Saddle saddle =
        new ExchangeMethod(
                new MinimaxDescent(
                    problem,
                    contrast,
                    feasibleSet,
                    TOLERANCE / alpha,
                    MOST_STEPS,
                    Integer.MAX_VALUE),
                new ExchangeMethod.Effort(MOST_ROUNDS, starts, problem.rank > 2 ? RELATIVE_GAP : 0),
                problem,
                Math.sqrt(variance),
                problem.space()::original,
                random)
            .solve(List.of(start, robust));
    Fit fit =
        saddle
            .fit()
            .withScale(Vectors.norm(saddle.point().residuals()) / Math.sqrt(problem.rows))
            .withDiagnostic("alpha", alpha)
            .withDiagnostic("max_d_lower_bound", alpha * saddle.worst());
    return constraint != null && constraint.isBounded()
        ? fit
        : fit.withWarning(
            "the coefficients are not bounded, so Theorem 3.1 does not cover this fit; add for"
                + " example constraint=ball(radius=100)");
  }

  @Override
  public Set<Trait> traits() {
    return lambda == 0 && constraint == null
        ? Set.of(Trait.AIMS_AT_MEAN, Trait.RECOVERS_NOISELESS)
        : Set.of();
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Integer> STARTS =
        Parameter.integer("starts", 0, 10_000, "random starts of each search for a challenger")
            .withDefault("24");

    public Plugin() {
      super(
          "minmax-saddle",
          "The exact min-max problem of Theorem 3.1, by an exchange method",
          Truncations.ALPHA,
          LeastSquares.LAMBDA,
          LeastSquares.CONSTRAINT,
          Truncations.PSI,
          STARTS);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new MinMaxSaddle(
          arguments.get(Truncations.ALPHA),
          arguments.get(LeastSquares.LAMBDA),
          arguments.find(LeastSquares.CONSTRAINT).orElse(null),
          arguments.get(Truncations.PSI),
          arguments.get(STARTS));
    }

    @Override
    public List<String> examples() {
      return List.of("minmax-saddle", "minmax-saddle:constraint=ball(radius=2),lambda=0.1");
    }
  }
}
