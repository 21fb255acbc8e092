package org.robustls.models.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.Influence;
import org.robustls.models.spi.Covariance;

/** Rows in clusters that are numbered from 0 without a gap. */
final class Clusters {
  /** With fewer, tests on G − 1 degrees of freedom reject too often (Cameron and Miller, 2015). */
  private static final int FEW = 30;

  final int count;
  private final int[] ofRow;

  Clusters(int[] ofRow) {
    this.ofRow = ofRow;
    count = Arrays.stream(ofRow).max().orElseThrow() + 1;
  }

  static Clusters only(Covariance.Subject subject, String method) {
    if (subject.clusters().size() != 1) {
      throw new InvalidInputException(
          method
              + (subject.clusters().isEmpty()
                  ? " needs --cluster"
                  : " takes one column of clusters; for two, use --errors cr1"));
    }
    return new Clusters(subject.clusters().get(0));
  }

  static Optional<String> warning(Covariance.Subject subject) {
    return subject.clusters().stream()
        .map(rows -> new Clusters(rows).count)
        .min(Integer::compare)
        .filter(count -> count < FEW)
        .map(
            count ->
                "there are only "
                    + count
                    + " clusters, so intervals may be too narrow; cr2, for least squares"
                    + (FitSubject.absorbed(subject).isPresent()
                        ? " with factor() in place of |"
                        : "")
                    + ", suffers least");
  }

  /** The rows that share both clusters. */
  Clusters within(Clusters other) {
    Map<Long, Integer> numbers = new HashMap<>();
    return new Clusters(
        IntStream.range(0, ofRow.length)
            .map(
                i ->
                    numbers.computeIfAbsent(
                        (long) ofRow[i] * other.count + other.ofRow[i], unused -> numbers.size()))
            .toArray());
  }

  int[][] members() {
    return Resampling.members(ofRow);
  }

  /** The sum of the outer products of the clusters' summed effects. */
  double[][] sandwich(Influence influence, double[] copies) {
    double[][] sums = Vectors.matrix(influence.dimension(), count);
    for (int j = 0; j < sums.length; j++) {
      double[] effects = influence.on(j);
      for (int i = 0; i < ofRow.length; i++) {
        sums[j][ofRow[i]] += copies[i] * effects[i];
      }
    }
    return Columns.crossProducts(sums, null, count);
  }
}
