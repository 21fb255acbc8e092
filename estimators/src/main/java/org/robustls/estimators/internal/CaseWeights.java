package org.robustls.estimators.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.Problem;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.statistics.MagnitudeSelector;
import org.robustls.core.support.statistics.Resampling;

/**
 * Frequency or sampling weights in an equation Σ wᵢψ(rᵢ/s)xᵢ = 0, as the case weights of R's rlm.
 * It is solved on rows times √w, where the plain reweighting and sandwich apply once each residual
 * is divided by its root again. Without weights, every method is the identity or the plain
 * statistic.
 */
public final class CaseWeights {
  public static final CaseWeights NONE = new CaseWeights(null);
  private final @Nullable Problem problem;

  /** Whole numbers add up exactly, which decides a median that falls between two rows. */
  private final double[] given;

  /** They sum to the number of rows, so that the tolerances of plain fits hold. */
  private final double[] values;

  private final double[] roots;

  public CaseWeights(@Nullable Problem problem) {
    this.problem = problem;
    given = problem == null ? new double[0] : problem.rowWeights();
    values = ScaledRows.withMeanOne(given);
    roots = ScaledRows.roots(values);
  }

  /** The rows as they were given, if they have case weights. */
  public Optional<Problem> problem() {
    return Optional.ofNullable(problem);
  }

  public double sampleSize(int rows) {
    return problem == null ? rows : problem.sampleSize();
  }

  public double root(int row) {
    return problem == null ? 1 : roots[row];
  }

  double copies(int row) {
    return problem != null && problem.has(RowWeights.Meaning.FREQUENCY) ? given[row] : 1;
  }

  /** Divides each row's value among its copies, in place. */
  double[] ofOneCopy(double[] values) {
    if (problem != null && problem.has(RowWeights.Meaning.FREQUENCY)) {
      Arrays.setAll(values, i -> values[i] / given[i]);
    }
    return values;
  }

  /** Each term times its weight. */
  public double[] times(double[] terms) {
    return problem == null ? terms : ScaledRows.times(terms, values);
  }

  public double[] scaled(double[] terms) {
    return problem == null ? terms : ScaledRows.times(terms, roots);
  }

  /** The residuals of the rows as they were given. */
  public double[] unscaled(double[] residuals) {
    return problem == null
        ? residuals
        : Vectors.generate(residuals.length, i -> residuals[i] / roots[i]);
  }

  /**
   * As many unscaled residuals as there are rows, in which each counts about as its weight says,
   * whatever the rows' order.
   */
  public double[] representative(double[] residuals) {
    if (problem == null) {
      return residuals;
    }
    double[] plain = unscaled(residuals);
    int[] order =
        IntStream.range(0, plain.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> plain[i]))
            .mapToInt(i -> i)
            .toArray();
    return Vectors.gather(
        Vectors.gather(plain, order),
        Resampling.systematic(Vectors.gather(given, order), plain.length));
  }

  /** s = median|r|/0.6745, for the unscaled residuals of one iteration after another. */
  public ToDoubleFunction<double[]> medianScale(int rows) {
    ToDoubleFunction<double[]> median =
        problem == null
            ? new MagnitudeSelector(rows)::median
            : residuals -> weightedMedian(residuals, given);
    return residuals -> median.applyAsDouble(residuals) / WorkingProblem.MAD_FACTOR;
  }

  /** The median of |r| among the repeated rows, found by halving the candidates. */
  private static double weightedMedian(double[] residuals, double[] given) {
    double[] sorted = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
    double total = Vectors.sum(given);
    int low = 0;
    int high = sorted.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (2 * massUpTo(residuals, given, sorted[middle]) < total * (1 - 1e-14)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    double lower = sorted[low];
    return 2 * massUpTo(residuals, given, lower) > total * (1 + 1e-14)
        ? lower
        : (lower + Arrays.stream(sorted).filter(size -> size > lower).findFirst().orElse(lower))
            / 2;
  }

  private static double massUpTo(double[] residuals, double[] given, double limit) {
    double mass = 0;
    for (int i = 0; i < residuals.length; i++) {
      mass += Math.abs(residuals[i]) <= limit ? given[i] : 0;
    }
    return mass;
  }
}
