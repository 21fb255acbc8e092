package org.robustls.core.support.linear;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.TridiagonalSimilarDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;

/** The minimisers of ‖c − Rθ‖² + ridge·‖θ‖² for every ridge at once, from the SVD of R. */
public final class RidgePath {
  /** With so many columns, the singular vectors cost several times all the rest. */
  private static final int MANY = 50;

  /** Up to this ratio of the eigenvalues of RRᵀ, they keep ten digits. */
  private static final double WELL_CONDITIONED = 1e6;

  private final Supplier<Svd> svd;
  private final double[] eigenvalues;
  private final DoubleUnaryOperator addedSquares;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Svd(double[] values, double[] rotatedTarget, double[][] rightVectors) {}

  public RidgePath(double[][] columns, double[] target) {
    svd =
        Suppliers.memoize(
            () -> {
              SimpleSVD<SimpleMatrix> found = new SimpleMatrix(columns).transpose().svd(true);
              return new Svd(
                  found.getSingularValues(),
                  Vectors.times(found.getU().transpose().toArray2(), target),
                  found.getV().toArray2());
            });
    if (target.length >= MANY && target.length <= columns.length) {
      double[][] square = Columns.crossProducts(Vectors.transpose(columns), null, columns.length);
      double[] values = Matrices.eigenvalues(square);
      if (Doubles.min(values) > Doubles.max(values) / WELL_CONDITIONED) {
        eigenvalues = values;
        addedSquares = byTridiagonalForm(square, target);
        return;
      }
    }
    Svd known = svd.get();
    eigenvalues = ScaledRows.times(known.values, known.values);
    addedSquares =
        ridge ->
            Vectors.sum(
                Vectors.generate(
                    known.values.length,
                    k -> Math.pow(shrinkage(k, ridge) * known.rotatedTarget[k], 2)));
  }

  /**
   * ‖ridge·(RRᵀ + ridge)⁻¹c‖². Reflections that make [0 cᵀ; c RRᵀ] tridiagonal put c on the first
   * axis, and each ridge then costs one sweep (Eldén, 1977).
   */
  private static DoubleUnaryOperator byTridiagonalForm(double[][] square, double[] target) {
    int size = target.length;
    double[][] bordered = new double[size + 1][];
    Arrays.setAll(
        bordered,
        j ->
            j == 0
                ? Doubles.concat(new double[1], target)
                : Doubles.concat(new double[] {target[j - 1]}, square[j - 1]));
    TridiagonalSimilarDecomposition_F64<DMatrixRMaj> form =
        DecompositionFactory_DDRM.tridiagonal(1);
    form.decompose(new DMatrixRMaj(bordered));
    double[] diagonal = new double[size + 1];
    double[] beside = new double[size + 1];
    form.getDiagonal(diagonal, beside);
    return ridge -> {
      // From the last row up, each entry of the solution as a multiple of the one before.
      double ratio = 0;
      double squares = 0;
      for (int j = size; j > 0; j--) {
        ratio = -beside[j - 1] / (diagonal[j] + ridge + beside[j] * ratio);
        squares = ratio * ratio * (1 + squares);
      }
      return ridge * ridge * squares;
    };
  }

  public double largestEigenvalue() {
    return Doubles.max(eigenvalues);
  }

  public double smallestEigenvalue() {
    return Doubles.min(eigenvalues);
  }

  /** The minimiser, for a positive ridge. */
  public double[] at(double ridge) {
    Svd known = svd.get();
    return Vectors.times(
        known.rightVectors,
        Vectors.generate(
            known.values.length,
            k ->
                known.values[k]
                    * known.rotatedTarget[k]
                    / (known.values[k] * known.values[k] + ridge)));
  }

  public double degreesOfFreedom(double ridge) {
    return Vectors.sum(Vectors.generate(eigenvalues.length, k -> 1 - shrinkage(k, ridge)));
  }

  /** What the ridge adds to the residual sum of squares. */
  public double addedSquares(double ridge) {
    return addedSquares.applyAsDouble(ridge);
  }

  private double shrinkage(int k, double ridge) {
    return ridge / (eigenvalues[k] + ridge);
  }
}
