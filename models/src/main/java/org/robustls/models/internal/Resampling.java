package org.robustls.models.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.models.spi.Covariance;

/**
 * Draws a fit's rows again: singly, by whole clusters, or from the rows that frequencies stand for.
 */
final class Resampling {
  /** Beyond so many copies of each row, counts are drawn in place of copies. */
  private static final double MOST_COPIES = 50;

  private final Covariance.Subject subject;
  private final int[][] clusters;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Sample(int[] rows, Optional<RowWeights> weights) {}

  Resampling(Covariance.Subject subject) {
    this.subject = subject;
    clusters =
        subject.clusters().isEmpty()
            ? new int[0][]
            : Clusters.only(subject, "the bootstrap").members();
  }

  String unit() {
    return clusters.length == 0 ? "the rows" : clusters.length + " clusters";
  }

  double degreesOfFreedom() {
    return clusters.length == 0 ? Subjects.count(subject) - subject.rank() : clusters.length - 1;
  }

  Sample draw(RandomStream random) {
    int n = subject.data().rows();
    if (clusters.length == 0 && Subjects.has(subject, RowWeights.Meaning.FREQUENCY)) {
      double[] counts = counts(random);
      int[] drawn = Vectors.where(n, i -> counts[i] > 0);
      return new Sample(
          drawn,
          Optional.of(RowWeights.of(RowWeights.Meaning.FREQUENCY, Vectors.gather(counts, drawn))));
    }
    int[] rows =
        clusters.length == 0
            ? IntStream.range(0, n).map(i -> random.nextInt(n)).toArray()
            : Arrays.stream(clusters)
                .flatMapToInt(unused -> Arrays.stream(clusters[random.nextInt(clusters.length)]))
                .toArray();
    return new Sample(rows, Subjects.weightsOf(subject, rows));
  }

  /** Independent Poisson counts have the same limit as multinomial ones. */
  private double[] counts(RandomStream random) {
    double[] weights = Subjects.weights(subject);
    double total = Subjects.count(subject);
    if (total > Math.min(MOST_COPIES * weights.length, Integer.MAX_VALUE / 8.0)) {
      return Arrays.stream(weights)
          .map(
              weight ->
                  Math.min(
                      RowWeights.MOST_COPIES,
                      PoissonDistribution.of(weight)
                          .inverseCumulativeProbability(random.nextUniform())))
          .toArray();
    }
    int[] repeated = ScaledRows.repeated(weights, (int) total);
    double[] counts = new double[weights.length];
    for (int k = 0; k < repeated.length; k++) {
      counts[repeated[random.nextInt(repeated.length)]]++;
    }
    return counts;
  }
}
