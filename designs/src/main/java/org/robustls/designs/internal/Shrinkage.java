package org.robustls.designs.internal;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;

/** The matrix S with φᵀ(Q + λI)⁻¹φ = wᵀSw, for whitened features w and φ = Rᵀw. */
final class Shrinkage {
  private final double[] factors;

  /** Its eigenvectors, as columns; null if S is diagonal. */
  private final double @Nullable [][] axes;

  Shrinkage(double[][] root, double lambda) {
    double[] sizes;
    if (lambda == 0 || Matrices.isDiagonal(root)) {
      sizes = Vectors.generate(root.length, j -> lambda == 0 ? 1 : root[j][j]);
      axes = null;
    } else {
      SimpleSVD<SimpleMatrix> svd = new SimpleMatrix(root).svd(true);
      sizes = svd.getSingularValues();
      axes = svd.getU().toArray2();
    }
    factors = Arrays.stream(sizes).map(value -> value * value / (value * value + lambda)).toArray();
  }

  /** Its eigenvalues ν/(ν + λ). */
  double[] factors() {
    return factors;
  }

  double[][] matrix() {
    return axes == null
        ? Vectors.diagonal(factors)
        : Columns.crossProducts(axes, factors, factors.length);
  }

  /** √S·middle·√S. */
  double[][] around(double[][] middle) {
    double[] roots = ScaledRows.roots(factors);
    if (axes != null) {
      return Vectors.congruence(Columns.crossProducts(axes, roots, roots.length), middle);
    }
    double[][] scaled = new double[roots.length][];
    Arrays.setAll(
        scaled, j -> Vectors.generate(roots.length, k -> roots[j] * roots[k] * middle[j][k]));
    return scaled;
  }
}
