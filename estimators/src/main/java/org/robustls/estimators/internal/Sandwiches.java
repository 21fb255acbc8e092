package org.robustls.estimators.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;

/** B·(Σ wᵢsᵢ²zᵢzᵢᵀ)·Bᵀ in one pass over the rows. */
final class Sandwiches {
  /** A variance that is less of its terms would keep under ten digits. */
  private static final double LEAST_SHARE = 1e-6;

  private Sandwiches() {}

  /** Empty if the terms cancel, as beside a giant score. */
  static Optional<double[][]> of(
      double[][] bread, double[][] columns, double[] scores, double[] weights) {
    double[][] middle =
        Columns.crossProducts(
            columns, ScaledRows.times(ScaledRows.times(scores, scores), weights), scores.length);
    double[][] whole = Vectors.mirrored(Vectors.congruence(bread, middle));
    double[] sizes = Vectors.generate(middle.length, j -> Math.sqrt(middle[j][j]));
    return Optional.of(whole)
        .filter(
            unused ->
                IntStream.range(0, whole.length)
                    .allMatch(
                        j ->
                            whole[j][j]
                                > LEAST_SHARE
                                    * Math.pow(
                                        Vectors.sumOfMagnitudes(ScaledRows.times(bread[j], sizes)),
                                        2)));
  }
}
