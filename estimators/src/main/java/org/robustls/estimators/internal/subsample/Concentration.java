package org.robustls.estimators.internal.subsample;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.MagnitudeSelector;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.subsample.SearchPlan.Pace;

/**
 * The C-steps of FAST-LTS: fit the h rows of smallest residual, and repeat. With many rows they
 * creep along a valley, so a refinement adds Nesterov's momentum for as long as that descends.
 */
final class Concentration implements Criterion {
  private static final int SCREENING_STEPS = 2;
  private static final int MOST_STEPS = 1000;
  private static final int MOST_BORDERLINE_STEPS = 40;

  private final WorkingProblem problem;
  private final SmallestResiduals smallest;
  private final KeptMoments moments;
  private final double[] residuals;
  private final double[] kept;

  Concentration(WorkingProblem problem, int size) {
    this(new KeptMoments(problem, size));
  }

  private Concentration(KeptMoments moments) {
    this.moments = moments;
    problem = moments.problem;
    smallest = new SmallestResiduals(moments.size);
    residuals = new double[problem.rows];
    kept = new double[problem.rows];
  }

  /** 1 for the h rows kept by the last result, else 0; shared. */
  double[] kept() {
    return kept;
  }

  @Override
  public Fit screen(double[] start) {
    return descend(start, SCREENING_STEPS, Pace.PLAIN);
  }

  @Override
  public Fit refine(double[] start) {
    return descend(start, MOST_STEPS, SearchPlan.pace(problem));
  }

  @Override
  public Fit evaluate(double[] coefficients) {
    return descend(coefficients, 0, Pace.PLAIN);
  }

  @Override
  public DoubleUnaryOperator lossAt(double[] at, double objective) {
    double limit = new MagnitudeSelector(at.length).select(at, moments.size - 1);
    return residual -> Math.min(residual * residual, limit * limit);
  }

  /** One step without the rounding error that updates have gathered. */
  Fit polish(double[] start) {
    moments.forget();
    return descend(start, 1, Pace.PLAIN);
  }

  private Fit descend(double[] start, int mostSteps, Pace pace) {
    double leastGain = SearchPlan.leastGain(problem);
    double[] current = start;
    double[] fitted = start;
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0, run = 0; ; step++) {
      double scale = keepSmallest(current);
      if (scale <= problem.zeroLevel(current)) {
        return EquivariantEstimator.exact(current);
      }
      int changes = moments.changes(kept);
      boolean stalled = step > 0 && (changes == 0 || scale >= last * (1 - leastGain));
      if (stalled && run > 1) {
        // Only a plain step may end the descent.
        current = fitted;
        run = 0;
        continue;
      }
      if (stalled || step >= mostSteps) {
        return Fit.of(current)
            .withScale(scale)
            .withIterations(step)
            .withStatus(stalled ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED);
      }
      double[] before = fitted;
      fitted = moments.fit(kept, changes, current, residuals);
      if (pace == Pace.BORDERLINE && moments.isRegular() && scale < last * (1 - 10 * leastGain)) {
        fitted = amongBorderlineRows(fitted);
      }
      last = scale;
      current =
          run == 0
              ? fitted
              : Vectors.step(fitted, run / (run + 3.0), Vectors.minus(fitted, before));
      run += pace == Pace.PLAIN ? 0 : 1;
    }
  }

  /** Marks the h smallest residuals, and returns their root mean square. */
  private double keepSmallest(double[] coefficients) {
    problem.residuals(coefficients, residuals);
    double elsewhere = moments.squaresElsewhere(coefficients, residuals, kept);
    return Math.sqrt((smallest.mark(residuals, kept) + elsewhere) / moments.size);
  }

  /**
   * Steps in which only the rows near the limit enter or leave. They lower the objective too, and
   * those rows fit in the cache.
   */
  private double[] amongBorderlineRows(double[] start) {
    Optional<int[]> rows = smallest.borderline(residuals);
    if (rows.isEmpty()) {
      return start;
    }
    KeptMoments part = moments.among(rows.get());
    Fit fit = new Concentration(part).descend(start, MOST_BORDERLINE_STEPS, Pace.MOMENTUM);
    return part.isRegular() ? fit.coefficients() : start;
  }

  /**
   * A random move that changes the fitted values of the last kept rows by about {@code distance}.
   */
  double[] randomMove(double distance, RandomStream random) {
    // The fit of pure noise, which does not depend on the choice of columns.
    for (int i = 0; i < kept.length; i++) {
      residuals[i] = kept[i] == 0 ? 0 : random.nextGaussian();
    }
    return Vectors.scaled(
        distance * Math.sqrt((double) moments.size / problem.rank), moments.fitOf(residuals));
  }
}
