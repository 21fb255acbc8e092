package org.robustls.models.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;

/**
 * Each row's Mahalanobis distance by the {@link MinimumCovarianceDeterminant}. As in Hubert and
 * Rousseeuw (1997), indicators take no part. Nor does a feature that is constant, or a combination
 * of earlier ones, on half the rows.
 *
 * @param features those that take part; if none do, all distances are NaN
 * @param cutoff 2.5% of normal rows lie beyond it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RobustDistances(List<Integer> features, double[] values, double cutoff) {
  private static final int MOST_FEATURES = 50;

  /** Frequencies repeat the rows up to so many. */
  private static final int MOST_REPEATED = 100_000;

  /** In spreads from the median. The square of a value beyond it could overflow. */
  private static final double FARTHEST = 1e100;

  public static RobustDistances of(Problem problem, long seed) {
    DataSet data = problem.data();
    int[] rows = StandardResiduals.observations(problem, MOST_REPEATED);
    Map<Integer, double[]> used = new LinkedHashMap<>();
    for (int j = 0; j < data.dimension() && used.size() <= MOST_FEATURES; j++) {
      int feature = j;
      standardised(data.column(j), rows).ifPresent(column -> used.put(feature, column));
    }
    while (!used.isEmpty() && used.size() <= MOST_FEATURES && rows.length > 2 * used.size()) {
      List<Integer> features = List.copyOf(used.keySet());
      double[][] columns = used.values().toArray(double[][]::new);
      try {
        return new RobustDistances(
            features,
            ScaledRows.roots(
                MinimumCovarianceDeterminant.of(
                        Vectors.gather(columns, rows), RandomStream.of(seed, "distances", 0))
                    .squaredDistances(columns)),
            Math.sqrt(
                ChiSquaredDistribution.of(columns.length)
                    .inverseCumulativeProbability(MinimumCovarianceDeterminant.KEPT)));
      } catch (MinimumCovarianceDeterminant.ExactFit flat) {
        used.remove(features.get(flat.column));
      }
    }
    return new RobustDistances(List.of(), Vectors.filled(data.rows(), Double.NaN), Double.NaN);
  }

  private static Optional<double[]> standardised(double[] column, int[] rows) {
    double centre = Selection.median(Vectors.gather(column, rows));
    double spread =
        Selection.median(Vectors.generate(rows.length, k -> Math.abs(column[rows[k]] - centre)));
    return spread > 0 && Arrays.stream(column).distinct().limit(3).count() > 2
        ? Optional.of(
            Vectors.generate(
                column.length,
                i -> Math.max(-FARTHEST, Math.min(FARTHEST, (column[i] - centre) / spread))))
        : Optional.empty();
  }
}
