package org.robustls.estimators.internal;

import com.google.common.collect.Sets;
import java.util.Optional;
import java.util.Set;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.RowSpace;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Trait;

/**
 * An estimator that depends on the features only through their span. It sees independent working
 * columns and data that least squares does not fit exactly; this class deals with the rest.
 */
public abstract class EquivariantEstimator extends WeightedEstimator {
  /** Fits the working columns, given their least-squares coefficients. */
  protected abstract Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random);

  @Override
  protected Fit fit(Problem given, CaseWeights cases, RandomStream random) {
    if (!given.fixedEffects().isEmpty()) {
      return fit(AbsorbedProblem.of(given).with(cases, given), random);
    }
    DataSet data = scaledRows(given);
    ColumnSpace.require(data.dimension());
    if (RowSpace.suits(data)) {
      Fit through = LeastSquares.ORDINARY.fit(given, random);
      if (through.status() == Fit.Status.EXACT_FIT) {
        return through;
      }
    }
    return fit(problem(data).with(cases, given), random);
  }

  private Fit fit(WorkingProblem problem, RandomStream random) {
    Optional<double[]> rough = problem.roughStart();
    double[] start = rough.orElseGet(problem::leastSquares);
    if (rough.isEmpty() && problem.fitsExactly(start, problem.residuals(start))) {
      return exact(problem.original(start));
    }
    if (problem.rank == 0) {
      return Fit.of(problem.original(start));
    }
    Fit working = fit(problem, start, random);
    Fit original = working.withCoefficients(problem.original(working.coefficients()));
    return explained(
        working.sandwichMethod().isPresent()
            ? original.withInfluence(() -> working.influence().orElseThrow())
            : original,
        problem.rows);
  }

  protected WorkingProblem problem(DataSet data) {
    return traits().contains(Trait.HIGH_BREAKDOWN)
        ? WorkingProblem.resistant(data)
        : new WorkingProblem(data);
  }

  public static Fit exact(double[] coefficients) {
    return Fit.of(coefficients).withStatus(Fit.Status.EXACT_FIT).withScale(0);
  }

  private static Fit explained(Fit fit, int rows) {
    if (fit.status() == Fit.Status.NOT_CONVERGED) {
      return fit.withWarning(
          "the fit did not converge in "
              + fit.iterations()
              + " iterations; its last coefficients are shown");
    }
    if (fit.status() == Fit.Status.EXACT_FIT && fit.rowsTrimmed() > 0) {
      return fit.withWarning(
          (rows - fit.rowsTrimmed())
              + " of "
              + rows
              + " rows lie exactly on this fit, as happens when most responses are tied, so the"
              + " robust scale is zero and the other rows are ignored. To estimate the mean, try"
              + " auto or ols.");
    }
    return fit;
  }

  @Override
  public Set<Trait> traits() {
    return Trait.equivariant();
  }

  protected static Set<Trait> equivariantAnd(Trait more) {
    return Sets.union(Trait.equivariant(), Set.of(more)).immutableCopy();
  }
}
