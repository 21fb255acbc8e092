package org.robustls.core.support.arrays;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.ejml.simple.SimpleMatrix;

/** The decompositions of small matrices that EJML does for us. */
public final class Matrices {
  private Matrices() {}

  /** The eigenvalues of a symmetric matrix and, row by row, their unit eigenvectors. */
  public static final class Spectrum {
    public final double[] values;
    public final double[][] vectors;

    public Spectrum(double[][] symmetric) {
      EigenDecomposition_F64<DMatrixRMaj> eigen =
          DecompositionFactory_DDRM.eig(symmetric.length, true, true);
      if (!eigen.decompose(new DMatrixRMaj(symmetric))) {
        throw new ArithmeticException("the eigenvalues did not converge");
      }
      values = Vectors.generate(symmetric.length, k -> eigen.getEigenvalue(k).getReal());
      vectors = new double[values.length][];
      Arrays.setAll(vectors, k -> requireNonNull(eigen.getEigenVector(k)).getData());
    }

    public double largest() {
      return Arrays.stream(values).max().orElseThrow();
    }
  }

  /**
   * Those of a symmetric matrix, in no order. A row that is zero off the diagonal costs nothing.
   */
  public static double[] eigenvalues(double[][] symmetric) {
    double[] values = Vectors.generate(symmetric.length, j -> symmetric[j][j]);
    int[] linked = Vectors.where(values.length, j -> !isAlone(symmetric, j));
    if (linked.length > 0) {
      EigenDecomposition_F64<DMatrixRMaj> eigen =
          DecompositionFactory_DDRM.eig(linked.length, false, true);
      if (!eigen.decompose(
          new DMatrixRMaj(
              Arrays.stream(linked)
                  .mapToObj(j -> Vectors.gather(symmetric[j], linked))
                  .toArray(double[][]::new)))) {
        throw new ArithmeticException("the eigenvalues did not converge");
      }
      IntStream.range(0, linked.length)
          .forEach(k -> values[linked[k]] = eigen.getEigenvalue(k).getReal());
    }
    return values;
  }

  public static boolean isDiagonal(double[][] matrix) {
    return matrix.length == matrix[0].length
        && IntStream.range(0, matrix.length).allMatch(j -> isAlone(matrix, j));
  }

  private static boolean isAlone(double[][] matrix, int row) {
    return IntStream.range(0, matrix.length).allMatch(k -> k == row || matrix[row][k] == 0);
  }

  /** Householder least squares for a matrix of full column rank. */
  public static SimpleMatrix leastSquares(SimpleMatrix matrix, SimpleMatrix right) {
    LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.qr(matrix.getNumRows(), matrix.getNumCols());
    if (!solver.setA(matrix.getDDRM().copy())) {
      throw new ArithmeticException("a QR factorisation failed");
    }
    DMatrixRMaj solution = new DMatrixRMaj(matrix.getNumCols(), right.getNumCols());
    solver.solve(right.getDDRM().copy(), solution);
    return SimpleMatrix.wrap(solution);
  }

  /**
   * The columns of a matrix R with RᵀR = Q and as many rows as Q has rank. Q is scaled to a unit
   * diagonal first, so that the units of the features do not decide the rank.
   */
  public static double[][] root(double[][] gram) {
    int d = gram.length;
    double[] sizes = Vectors.generate(d, j -> gram[j][j] > 0 ? Math.sqrt(gram[j][j]) : 1);
    double[][] scaled = new double[d][];
    Arrays.setAll(scaled, j -> Vectors.generate(d, k -> gram[j][k] / (sizes[j] * sizes[k])));
    Cholesky cholesky = new Cholesky(d);
    double[][] root = new double[d][];
    if (cholesky.factor(scaled, 1e-10)) {
      Arrays.setAll(root, j -> Vectors.scaled(sizes[j], cholesky.lower()[j]));
      return root;
    }
    Spectrum spectrum = new Spectrum(scaled);
    double least = 1e-14 * spectrum.largest();
    int[] kept = IntStream.range(0, d).filter(k -> spectrum.values[k] > least).toArray();
    Arrays.setAll(
        root,
        j ->
            Vectors.generate(
                kept.length,
                k ->
                    sizes[j] * Math.sqrt(spectrum.values[kept[k]]) * spectrum.vectors[kept[k]][j]));
    return root;
  }

  /** Its largest entry is positive. */
  public static double[] topEigenvector(double[][] symmetric) {
    Spectrum spectrum = new Spectrum(symmetric);
    double[] vector = spectrum.vectors[Doubles.indexOf(spectrum.values, spectrum.largest())];
    return Vectors.scaled(Doubles.max(vector) >= -Doubles.min(vector) ? 1 : -1, vector);
  }
}
