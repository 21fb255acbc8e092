package org.robustls.estimators.internal.subsample;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.linear.ColumnSpace;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Minimises the sum of the h = ⌊(n+d+1)/2⌋ smallest squared residuals: over all subsets when they
 * are few, otherwise by FAST-LTS (Rousseeuw and Van Driessen, 2006) and restarts near its result.
 */
public final class LeastTrimmedSquares extends EquivariantEstimator {
  private static final int MOST_ENUMERATED = 10_000;
  private static final double REWEIGHTING_CUT = 2.2414027276049464; // The normal's 98.75% point.

  private final int starts;
  private final boolean reweight;

  LeastTrimmedSquares(int starts, boolean reweight) {
    this.starts = starts;
    this.reweight = reweight;
  }

  private static int coverage(Regression rows) {
    return (rows.rows + rows.rank + 1) / 2;
  }

  @Override
  protected Fit fit(Regression problem, double[] leastSquares, RandomStream random) {
    int h = coverage(problem);
    Concentration steps = new Concentration(problem, h);
    Fit found =
        Subsets.count(problem.rows, h) <= MOST_ENUMERATED
            ? exhaustive(problem, steps, h)
            : restarted(problem, steps, searched(problem, steps, leastSquares, random), random);
    if (found.status() == Fit.Status.EXACT_FIT) {
      return new Irls(problem)
          .fit(found.coefficients(), (residuals, zero, weights) -> 0)
          .withDiagnostic("h", h)
          .withDiagnostic("objective", 0);
    }
    Fit raw =
        steps
            .polish(found.coefficients())
            .withStatus(found.status())
            .withIterations(found.iterations());
    double meanSquare = Math.pow(raw.scale().orElseThrow(), 2);
    Fit fit =
        raw.withWeights(steps.kept())
            .withScale(Math.sqrt(meanSquare / centralVariance((double) h / problem.rows)))
            .withDiagnostic("h", h)
            .withDiagnostic("objective", h * meanSquare);
    return reweight ? reweighted(problem, fit) : fit;
  }

  private Fit searched(
      Regression problem, Concentration steps, double[] leastSquares, RandomStream random) {
    // Two steps say little about where a start will end, so more go on while that is cheap.
    int breadth =
        SubsampleSearch.USUAL_BREADTH * (problem.rows <= SubsampleSearch.MANY_ROWS ? 3 : 1);
    return new SubsampleSearch(
            problem,
            rows -> rows == problem ? steps : new Concentration(rows, coverage(rows)),
            starts,
            breadth,
            random)
        .run(leastSquares);
  }

  private static Fit exhaustive(Regression problem, Concentration steps, int h) {
    List<Fit> best = new ArrayList<>();
    Subsets.forEach(
        problem.rows,
        h,
        subset -> {
          ColumnSpace space =
              new ColumnSpace(
                  Vectors.gather(problem.columns, subset),
                  Vectors.gather(problem.response, subset),
                  false);
          Fit fit = steps.evaluate(space.original(space.leastSquares()));
          if (best.isEmpty() || Criterion.BEST_FIRST.compare(fit, best.get(best.size() - 1)) < 0) {
            best.add(fit);
          }
        });
    return steps.refine(best.get(best.size() - 1).coefficients());
  }

  /**
   * Local minima crowd around the global one, so the best start is a shaken copy of the best fit.
   */
  private Fit restarted(Regression problem, Concentration steps, Fit start, RandomStream random) {
    Fit best = start;
    long restarts =
        Math.min(
            starts / (problem.rows <= SubsampleSearch.FEW_ROWS ? 5 : 12),
            200L * starts / problem.rows);
    double reach = Math.sqrt((double) problem.rank / problem.rows);
    for (int restart = 0; restart < restarts && best.status() != Fit.Status.EXACT_FIT; restart++) {
      double distance = best.scale().orElseThrow() * reach * Math.pow(2, 1 + restart % 5);
      Fit fit =
          steps.refine(Vectors.step(best.coefficients(), 1, steps.randomMove(distance, random)));
      if (fit.scale().orElse(Double.NaN) < best.scale().orElseThrow() * (1 - 1e-10)) {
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

  private static Fit reweighted(Regression problem, Fit raw) {
    double[] residuals = problem.residuals(raw.coefficients());
    double cut = REWEIGHTING_CUT * raw.scale().orElseThrow();
    double[] kept = Vectors.generate(problem.rows, i -> Math.abs(residuals[i]) <= cut ? 1 : 0);
    return raw.withCoefficients(
            Vectors.step(
                raw.coefficients(),
                1,
                Regression.weightedLeastSquares(problem.columns, residuals, kept)))
        .withWeights(kept);
  }

  @Override
  public Set<Trait> traits() {
    return equivariantAnd(Trait.HIGH_BREAKDOWN);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Boolean> REWEIGHT =
        Parameter.flag("reweight", "refit all rows within 2.24 scales of the raw fit")
            .withDefault("false");

    public Plugin() {
      super(
          "lts",
          "Least trimmed squares: fits the best half of the rows",
          SubsampleSearch.STARTS,
          REWEIGHT);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new LeastTrimmedSquares(
          arguments.get(SubsampleSearch.STARTS), arguments.get(REWEIGHT));
    }
  }
}
