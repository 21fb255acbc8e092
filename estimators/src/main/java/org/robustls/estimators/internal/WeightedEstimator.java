package org.robustls.estimators.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Influence;
import org.robustls.estimators.spi.ProblemEstimator;

/**
 * The one place where a problem's weights become rows to fit. A subclass says which rule it
 * follows.
 */
public abstract class WeightedEstimator implements ProblemEstimator {
  /** 400 MB of repeated rows. */
  private static final double MOST_CELLS = 5e7;

  /** What frequency and sampling weights do. Precision weights always multiply the rows by √w. */
  protected enum WeightRule {
    REFUSED,
    /**
     * For an estimator of the least-squares coefficients that tunes itself to n. Frequencies repeat
     * the rows. Sampling weights must not pass for more rows, and multiply them by √w.
     */
    LEAST_SQUARES,
    /** They are {@link CaseWeights}. */
    CASES,
    /** The same, but frequencies repeat the rows while those fit in memory. */
    REPEATED_CASES
  }

  protected WeightRule weightRule() {
    return WeightRule.REFUSED;
  }

  /**
   * Fits {@link #scaledRows}, or does what comes to the same. Only the rules of cases give any case
   * weights.
   */
  protected abstract Fit fit(Problem problem, CaseWeights cases, RandomStream random);

  @Override
  public final Fit fit(Problem problem, RandomStream random) {
    if (!absorbsFixedEffects()) {
      problem.withoutFixedEffects();
    }
    WeightRule rule = weightRule();
    if (rule == WeightRule.REFUSED) {
      problem.unweighted();
    }
    boolean frequency = problem.has(RowWeights.Meaning.FREQUENCY);
    if (frequency
        && (rule == WeightRule.LEAST_SQUARES
            || (rule == WeightRule.REPEATED_CASES && canRepeat(problem)))) {
      return onRepeatedRows(problem, random);
    }
    boolean asCases =
        frequency || (problem.has(RowWeights.Meaning.SAMPLING) && rule != WeightRule.LEAST_SQUARES);
    Fit fit = fit(problem, asCases ? new CaseWeights(problem) : CaseWeights.NONE, random);
    // The influence is that of one copy of each row, and the sandwich must count them all.
    return frequency && fit.sandwichMethod().isPresent()
        ? fit.withSandwich(
            "sandwich (HC3)", () -> fit.influence().orElseThrow().covariance(2, problem.copies()))
        : fit;
  }

  /**
   * The rows times √w. Precisions stay as they are, since they set the unit of σ; other weights get
   * a mean of 1.
   */
  protected static DataSet scaledRows(Problem problem) {
    if (problem.weights().isEmpty()) {
      return problem.data();
    }
    double[] weights = problem.rowWeights();
    return ScaledRows.of(
        problem.data(),
        ScaledRows.roots(
            problem.has(RowWeights.Meaning.PRECISION) ? weights : ScaledRows.withMeanOne(weights)));
  }

  private static boolean canRepeat(Problem problem) {
    return problem.sampleSize() * (problem.data().dimension() + 1) <= MOST_CELLS;
  }

  private Fit onRepeatedRows(Problem problem, RandomStream random) {
    if (!canRepeat(problem)) {
      throw new InvalidInputException(
          Text.format(
              "this estimator repeats the rows, and %,.0f rows of %d columns are beyond its limit"
                  + " of 50 million cells. Use ols, which it nears at such a size.",
              problem.sampleSize(), problem.data().dimension() + 1));
    }
    int[] rows = Resampling.systematic(problem.copies(), (int) problem.sampleSize());
    int[] firsts = Vectors.where(rows.length, k -> k == 0 || rows[k] != rows[k - 1]);
    Fit whole =
        fit(
            Problem.of(problem.data(), Optional.empty(), problem.clusters())
                .select(rows)
                // Selecting would number the levels anew, and their effects would change places.
                .withFixedEffects(
                    problem.fixedEffects().stream()
                        .map(levels -> Arrays.stream(rows).map(row -> levels[row]).toArray())
                        .toList()),
            random);
    Fit fit =
        whole.weights().map(all -> whole.withWeights(Vectors.gather(all, firsts))).orElse(whole);
    return whole
        .sandwichMethod()
        .map(
            method ->
                fit.withSandwich(method, () -> whole.sandwich().orElseThrow())
                    .withInfluence(() -> ofRows(whole.influence().orElseThrow(), firsts)))
        .orElse(fit);
  }

  private static Influence ofRows(Influence influence, int[] rows) {
    return Influence.of(
        IntStream.range(0, influence.dimension())
            .mapToObj(j -> Vectors.gather(influence.on(j), rows))
            .toArray(double[][]::new),
        Vectors.gather(influence.leverages(), rows));
  }
}
