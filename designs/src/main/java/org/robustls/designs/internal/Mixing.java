package org.robustls.designs.internal;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;

/** The matrix A that makes correlated features Aξ of independent ones. */
sealed interface Mixing {
  /** Up to here, the plain products are as quick as anything. */
  int FEW = 100;

  int dimension();

  double[] row(int index);

  /** May return some of its arguments. */
  double[][] apply(double[][] independent);

  /** δ ↦ ‖Aᵀδ‖², if that needs no matrix. */
  Optional<ToDoubleFunction<double[]>> squaredNorm();

  /** Each feature is rho times the last, and the rest of its variance is new. */
  static Mixing chain(int dimension, double rho) {
    Chain chain = new Chain(dimension, rho);
    return rho == 0
        ? new Diagonal(Vectors.filled(dimension, 1))
        : dimension > FEW ? chain : new Dense(chain.rows());
  }

  default double[][] rows() {
    DesignKinds.requireDense(dimension());
    return IntStream.range(0, dimension()).mapToObj(this::row).toArray(double[][]::new);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Dense(double[][] matrix) implements Mixing {
    @Override
    public int dimension() {
      return matrix.length;
    }

    @Override
    public double[] row(int index) {
      return matrix[index];
    }

    @Override
    public double[][] apply(double[][] independent) {
      return Columns.combinations(independent, matrix, independent[0].length);
    }

    @Override
    public Optional<ToDoubleFunction<double[]>> squaredNorm() {
      return Optional.empty();
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Diagonal(double[] sizes) implements Mixing {
    @Override
    public int dimension() {
      return sizes.length;
    }

    @Override
    public double[] row(int index) {
      return Vectors.generate(sizes.length, j -> j == index ? sizes[j] : 0);
    }

    @Override
    public double[][] apply(double[][] independent) {
      return IntStream.range(0, sizes.length)
          .mapToObj(j -> sizes[j] == 1 ? independent[j] : Vectors.scaled(sizes[j], independent[j]))
          .toArray(double[][]::new);
    }

    @Override
    public Optional<ToDoubleFunction<double[]>> squaredNorm() {
      return sizes.length <= FEW
          ? Optional.empty()
          : Optional.of(error -> Math.pow(Vectors.norm(ScaledRows.times(error, sizes)), 2));
    }
  }

  record Chain(int dimension, double rho) implements Mixing {
    private double fresh(int index) {
      return index == 0 ? 1 : Math.sqrt(1 - rho * rho);
    }

    @Override
    public double[] row(int index) {
      return Vectors.generate(dimension, k -> k > index ? 0 : Math.pow(rho, index - k) * fresh(k));
    }

    @Override
    public double[][] apply(double[][] independent) {
      double[][] columns = independent.clone();
      for (int j = 1; j < dimension; j++) {
        columns[j] = Vectors.scaled(fresh(j), independent[j]);
        Vectors.addScaled(columns[j], rho, columns[j - 1]);
      }
      return columns;
    }

    @Override
    public Optional<ToDoubleFunction<double[]>> squaredNorm() {
      return Optional.of(
          error -> {
            double carried = 0;
            double total = 0;
            for (int k = dimension - 1; k >= 0; k--) {
              carried = error[k] + rho * carried;
              total += Math.pow(carried * fresh(k), 2);
            }
            return total;
          });
    }
  }
}
