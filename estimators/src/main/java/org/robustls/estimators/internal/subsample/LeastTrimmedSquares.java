package org.robustls.estimators.internal.subsample;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Minimises the sum of the h smallest squared residuals, by default with h = ⌊(n+d+1)/2⌋: over all
 * subsets when they are few, otherwise by FAST-LTS (Rousseeuw and Van Driessen, 2006) and restarts
 * near its result.
 */
public final class LeastTrimmedSquares extends EquivariantEstimator {
  /** The normal's 98.75% point, as in R's {@code ltsReg}. */
  private static final double REWEIGHTING_CUT = 2.2414027276049464;

  private final int starts;
  private final boolean reweight;

  /** A number of rows, or up to 1 a share of them. */
  private final Optional<Double> chosen;

  LeastTrimmedSquares(int starts, boolean reweight, Optional<Double> chosen) {
    this.starts = starts;
    this.reweight = reweight;
    this.chosen = chosen;
  }

  private int coverage(WorkingProblem problem) {
    double h =
        chosen
            .map(value -> value <= 1 ? Math.rint(value * problem.rows) : value)
            .orElse(Math.floor((problem.rows + problem.rank + 1) / 2.0));
    if (h <= problem.rank || h > problem.rows) {
      throw new InvalidInputException(
          "h must be from "
              + (problem.rank + 1)
              + " to "
              + problem.rows
              + " rows here, not "
              + Text.exact(h));
    }
    return (int) h;
  }

  /** A group of the rows keeps the same share. */
  private int coverage(WorkingProblem group, WorkingProblem problem) {
    return chosen.isEmpty()
        ? coverage(group)
        : (int) Math.max(group.rank + 1, (long) coverage(problem) * group.rows / problem.rows);
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    int h = coverage(problem);
    Concentration steps = new Concentration(problem, h);
    Fit best;
    if (SearchPlan.enumerates(problem, h)) {
      best = bestOfAllSubsets(problem, steps, h);
    } else {
      best = fastLts(problem, steps, leastSquares, random);
      best = restartedNear(best, problem, steps, random);
    }
    if (best.status() == Fit.Status.EXACT_FIT) {
      return new Irls(problem)
          .exactFit(best.coefficients())
          .withDiagnostic("h", h)
          .withDiagnostic("objective", 0);
    }
    Fit raw = withConsistentScale(best, steps, h);
    return reweight ? reweighted(problem, raw) : raw;
  }

  /** Starts through d random rows get two C-steps each; the best go on until they converge. */
  private Fit fastLts(
      WorkingProblem problem, Concentration steps, double[] leastSquares, RandomStream random) {
    Function<WorkingProblem, Criterion> criteria =
        rows -> rows == problem ? steps : new Concentration(rows, coverage(rows, problem));
    return new SubsampleSearch(problem, criteria, starts, SearchPlan.widerBreadth(problem), random)
        .run(leastSquares);
  }

  private static Fit bestOfAllSubsets(WorkingProblem problem, Concentration steps, int h) {
    Fit best = null;
    for (int[] subset = Subsets.first(h);
        subset != null;
        subset = Subsets.next(subset, problem.rows)) {
      ColumnSpace space =
          new ColumnSpace(
              Vectors.gather(problem.columns, subset),
              Vectors.gather(problem.response, subset),
              false);
      Fit fit = steps.evaluate(space.original(space.leastSquares()));
      if (best == null || Criterion.BEST_FIRST.compare(fit, best) < 0) {
        best = fit;
      }
    }
    return steps.refine(Objects.requireNonNull(best).coefficients());
  }

  /** The kept rows' root mean square, scaled so that it estimates σ under normal noise. */
  private static Fit withConsistentScale(Fit found, Concentration steps, int h) {
    Fit polished = steps.polish(found.coefficients());
    double meanSquare = Math.pow(polished.scale().orElseThrow(), 2);
    return polished
        .withStatus(found.status())
        .withIterations(found.iterations())
        .withWeights(steps.kept())
        .withScale(Math.sqrt(meanSquare / centralVariance((double) h / steps.kept().length)))
        .withDiagnostic("h", h)
        .withDiagnostic("objective", h * meanSquare);
  }

  /**
   * Local minima crowd around the global one, so the best start is a shaken copy of the best fit.
   */
  private Fit restartedNear(
      Fit start, WorkingProblem problem, Concentration steps, RandomStream random) {
    Fit best = start;
    long restarts = SearchPlan.restarts(problem, starts);
    double reach = Math.sqrt((double) problem.rank / problem.rows);
    for (int restart = 0; restart < restarts && best.status() != Fit.Status.EXACT_FIT; restart++) {
      // From 2 to 32 standard errors.
      double distance = best.scale().orElseThrow() * reach * Math.pow(2, 1 + restart % 5);
      Fit fit =
          steps.refine(Vectors.step(best.coefficients(), 1, steps.randomMove(distance, random)));
      if (fit.scale().orElse(Double.NaN)
          < best.scale().orElseThrow() * (1 - Criterion.SAME_MINIMUM)) {
        best = fit;
      }
    }
    return best;
  }

  /** The variance of the central share of a standard normal. */
  private static double centralVariance(double share) {
    if (share >= 1) {
      return 1;
    }
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double edge = normal.inverseCumulativeProbability((1 + share) / 2);
    return 1 - 2 * edge * normal.density(edge) / share;
  }

  private static Fit reweighted(WorkingProblem problem, Fit raw) {
    double[] residuals = problem.residuals(raw.coefficients());
    double cut = REWEIGHTING_CUT * raw.scale().orElseThrow();
    double[] kept = Vectors.generate(problem.rows, i -> Math.abs(residuals[i]) <= cut ? 1 : 0);
    return raw.withCoefficients(
            Vectors.step(
                raw.coefficients(),
                1,
                ColumnSpace.weightedLeastSquares(problem.columns, residuals, kept)))
        .withWeights(kept);
  }

  @Override
  public Set<Trait> traits() {
    return chosen.isEmpty() ? equivariantAnd(Trait.HIGH_BREAKDOWN) : Trait.equivariant();
  }

  @Override
  protected WorkingProblem problem(DataSet data) {
    return WorkingProblem.resistant(data);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Boolean> REWEIGHT =
        Parameter.flag("reweight", "refit all rows within 2.24 scales of the raw fit")
            .withDefault("false");

    private static final Parameter<Double> H =
        Parameter.number(
                "h",
                Range.above(0).atMost(1e9),
                "the rows kept, or up to 1 their share; by default just over half")
            .optional();

    public Plugin() {
      super(
          "lts",
          "Least trimmed squares: fits the best half of the rows",
          SubsampleSearch.STARTS,
          REWEIGHT,
          H);
    }

    @Override
    public Estimator create(Arguments arguments) {
      if (arguments.find(H).filter(h -> h > 1 && h != Math.rint(h)).isPresent()) {
        throw new InvalidInputException("h must be a whole number, or a share up to 1");
      }
      return new LeastTrimmedSquares(
          arguments.get(SubsampleSearch.STARTS), arguments.get(REWEIGHT), arguments.find(H));
    }

    @Override
    public List<String> examples() {
      return List.of("lts", "lts:h=0.9,starts=50");
    }
  }
}
