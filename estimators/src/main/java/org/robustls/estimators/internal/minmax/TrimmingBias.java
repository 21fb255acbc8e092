package org.robustls.estimators.internal.minmax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.HuberLoss;
import org.robustls.estimators.internal.irls.MEstimator;

/**
 * Trimming keeps the mean only if the noise is symmetric and of one size. Both are tested on the
 * residuals of a Huber fit, by statistics that heavy tails do not upset.
 */
final class TrimmingBias {
  /** Each test's chance of a false alarm. */
  private static final double LEVEL = 0.005;

  private TrimmingBias() {}

  /** One line if either test finds evidence, and else none. */
  static List<String> advice(DataSet data) {
    Fit huber = new MEstimator(new HuberLoss(1.345)).fit(data);
    double[] residuals = data.residuals(huber.coefficients());
    boolean skewed = isSkewed(residuals);
    boolean uneven = isUneven(new WorkingProblem(data), residuals);
    return skewed || uneven
        ? List.of(
            "minmax has trimmed noise that is "
                + (skewed && uneven ? "skewed and uneven" : skewed ? "skewed" : "uneven")
                + ", where its risk can be several times that of ols; use minmax-saddle or auto")
        : List.of();
  }

  /**
   * Under symmetry, the self-normalised sum of the residuals has tails no heavier than the
   * normal's.
   */
  private static boolean isSkewed(double[] residuals) {
    double median = Selection.median(residuals);
    double[] centred = Vectors.generate(residuals.length, i -> residuals[i] - median);
    return Math.abs(Vectors.sum(centred))
        > NormalDistribution.of(0, 1).inverseSurvivalProbability(LEVEL / 2) * Vectors.norm(centred);
  }

  /**
   * Glejser's regression of the residuals' sizes on the features and the leverage, by ranks: nR² is
   * about χ².
   */
  private static boolean isUneven(WorkingProblem problem, double[] residuals) {
    double[] sizes = ranks(Arrays.stream(residuals).map(Math::abs).toArray());
    double[] leverages = Arrays.stream(problem.leverages()).map(value -> (float) value).toArray();
    ColumnSpace predictors =
        new ColumnSpace(
            Vectors.append(
                Vectors.append(problem.columns, Vectors.filled(problem.rows, 1)), ranks(leverages)),
            sizes,
            false);
    double explained =
        Vectors.dot(predictors.leastSquares(), Columns.products(predictors.columns(), sizes));
    return predictors.rank() > 1
        && problem.rows * explained
            > ChiSquaredDistribution.of(predictors.rank() - 1).inverseSurvivalProbability(LEVEL)
                * Vectors.dot(sizes, sizes);
  }

  /** Centred, with ties averaged: half of how many more values lie below each than above it. */
  private static double[] ranks(double[] values) {
    Map<Double, Long> counts =
        Arrays.stream(values)
            .boxed()
            .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()));
    Map<Double, Double> ranks = new HashMap<>();
    long below = 0;
    for (Map.Entry<Double, Long> tie : counts.entrySet()) {
      ranks.put(tie.getKey(), below + (tie.getValue() - values.length) / 2.0);
      below += tie.getValue();
    }
    return Arrays.stream(values).map(value -> ranks.getOrDefault(value, 0.0)).toArray();
  }
}
