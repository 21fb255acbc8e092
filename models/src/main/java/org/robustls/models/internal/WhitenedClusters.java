package org.robustls.models.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.models.spi.Covariance;

/** A least-squares fit in the columns Z of {@link BiasReducedSandwich}, cluster by cluster. */
final class WhitenedClusters {
  /** A direction with less of a cluster's largest eigenvalue is rounding error. */
  private static final double ROUNDING = 1e-14;

  final int rank;

  /** Row j turns whitened coefficients into the j-th original one. */
  final double[][] originalRows;

  /** The matrix C. */
  final double[][] coupling;

  private final double[][] columns;
  private final double[][] inverseFactor;
  private final double[] residuals;

  /**
   * √w at a mean weight of 1. Frequencies need none: their scaled rows act as the repeated ones.
   */
  private final Optional<double[]> roots;

  /** The rows of L, and the residuals in the same basis. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Block(double[][] rows, double[] residuals) {}

  WhitenedClusters(Covariance.Subject subject) {
    double[] scale = ScaledRows.roots(ScaledRows.withMeanOne(subject.problem().rowWeights()));
    DataSet data =
        subject.weights().isPresent() ? ScaledRows.of(subject.data(), scale) : subject.data();
    ColumnSpace space = new ColumnSpace(data);
    rank = space.rank();
    columns = space.columns();
    inverseFactor = space.factor().inverseFactor();
    originalRows =
        Arrays.stream(space.originalRows())
            .map(row -> Vectors.times(inverseFactor, row))
            .toArray(double[][]::new);
    residuals = new double[data.rows()];
    Columns.residuals(columns, data.response(), space.leastSquares(), residuals);
    roots =
        subject.weights().isEmpty() || subject.problem().has(RowWeights.Meaning.FREQUENCY)
            ? Optional.empty()
            : Optional.of(scale);
    coupling =
        roots.isEmpty()
            ? Vectors.diagonal(Vectors.filled(rank, -1))
            : weightedCoupling(ScaledRows.times(scale, scale));
  }

  private double[][] weightedCoupling(double[] weights) {
    double[][] squares =
        Vectors.congruence(inverseFactor, Columns.crossProducts(columns, weights, weights.length));
    double[][] matrix = Vectors.matrix(2 * rank, 2 * rank);
    for (int j = 0; j < rank; j++) {
      System.arraycopy(squares[j], 0, matrix[j], 0, rank);
      matrix[j][rank + j] = -1;
      matrix[rank + j][j] = -1;
    }
    return matrix;
  }

  /** A small cluster is its own L; a large one gets a root of its Gram matrix. */
  Block block(int[] rows) {
    double[][] gathered = Vectors.gather(columns, rows);
    double[][] z =
        Arrays.stream(inverseFactor)
            .map(row -> combined(gathered, row, rows.length))
            .toArray(double[][]::new);
    double[] errors = Vectors.gather(residuals, rows);
    if (roots.isPresent()) {
      double[] up = Vectors.gather(roots.get(), rows);
      double[] down = Vectors.generate(rows.length, i -> 1 / up[i]);
      z =
          Stream.concat(
                  Arrays.stream(z).map(column -> ScaledRows.times(column, down)),
                  Arrays.stream(z).map(column -> ScaledRows.times(column, up)))
              .toArray(double[][]::new);
      errors = ScaledRows.times(errors, down);
    }
    if (rows.length <= z.length) {
      return new Block(Vectors.transpose(z), errors);
    }
    Matrices.Spectrum gram = new Matrices.Spectrum(Columns.crossProducts(z, null, rows.length));
    double least = ROUNDING * gram.largest();
    int[] kept = Vectors.where(z.length, k -> gram.values[k] > least);
    double[] moments = Columns.products(z, errors);
    return new Block(
        Arrays.stream(kept)
            .mapToObj(k -> Vectors.scaled(Math.sqrt(gram.values[k]), gram.vectors[k]))
            .toArray(double[][]::new),
        Arrays.stream(kept)
            .mapToDouble(k -> Vectors.dot(gram.vectors[k], moments) / Math.sqrt(gram.values[k]))
            .toArray());
  }

  private static double[] combined(double[][] columns, double[] factors, int rows) {
    double[] values = new double[rows];
    Columns.residuals(columns, values, Vectors.scaled(-1, factors), values);
    return values;
  }
}
