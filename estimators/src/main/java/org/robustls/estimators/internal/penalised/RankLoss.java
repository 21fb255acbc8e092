package org.robustls.estimators.internal.penalised;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;

/**
 * Wilcoxon's loss, the mean of |rᵢ − rⱼ| over the pairs of rows, as in the rank lasso (Wang, Peng,
 * Bradic, Li and Wu, 2020). It is a sum of the sorted residuals times rising scores, so its
 * proximal map is an isotonic regression.
 */
record RankLoss() implements Datafit {
  /**
   * Their λ is 1.01 times the 0.9 quantile of the largest gradient at the truth, whose law does not
   * depend on the noise.
   */
  private static final double MARGIN = 1.01;

  private static final double LEVEL = 0.9;
  private static final int SIMULATIONS = 500;

  /** Of the residual of this rank, from 0. */
  private static double score(int rank, int n) {
    return 2.0 * (2 * rank - n + 1) / Math.max(1, n - 1);
  }

  static double pivotalStrength(Standardised problem, RandomStream random) {
    int n = problem.rows;
    double[] largest =
        Vectors.generate(
            SIMULATIONS,
            k ->
                Arrays.stream(
                        Columns.products(
                            problem.columns,
                            Arrays.stream(random.nextPermutation(n))
                                .mapToDouble(rank -> score(rank, n) / n)
                                .toArray()))
                    .map(Math::abs)
                    .max()
                    .orElse(0));
    Arrays.sort(largest);
    return MARGIN * Selection.quantileOfSorted(largest, LEVEL);
  }

  @Override
  public double factor(Standardised problem) {
    return problem.spread() / 2;
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  /** The loss ignores the residuals' level, so without an intercept that level is left in them. */
  @Override
  public RowShifts shifts(Standardised problem, WorkingSet set) {
    double factor = factor(problem);
    return new ProximalShifts(problem, set, values -> proximal(values, factor), factor);
  }

  /** By pooling adjacent violators. */
  private static double[] proximal(double[] values, double step) {
    int n = values.length;
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] sums = new double[n];
    int[] sizes = new int[n];
    int top = -1;
    for (int rank = 0; rank < n; rank++) {
      sums[++top] = values[order[rank]] - step * score(rank, n);
      for (sizes[top] = 1;
          top > 0 && sums[top - 1] / sizes[top - 1] > sums[top] / sizes[top];
          top--) {
        sums[top - 1] += sums[top];
        sizes[top - 1] += sizes[top];
      }
    }
    double[] result = new double[n];
    for (int pool = 0, rank = 0; pool <= top; pool++) {
      for (int k = 0; k < sizes[pool]; k++) {
        result[order[rank++]] = sums[pool] / sizes[pool];
      }
    }
    return result;
  }

  @Override
  public boolean aimsAtMean() {
    return false;
  }

  /** The intercept is the median residual. */
  @Override
  public Fit finished(Fit fit, Problem problem) {
    double[] coefficients = fit.coefficients();
    problem
        .intercept()
        .ifPresent(
            j ->
                coefficients[j] +=
                    Selection.median(problem.data().residuals(fit.coefficients()))
                        / problem.data().column(j)[0]);
    return fit.withCoefficients(coefficients);
  }
}
