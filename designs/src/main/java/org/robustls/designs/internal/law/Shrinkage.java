package org.robustls.designs.internal.law;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.robustls.core.internal.linear.Columns;
import org.robustls.core.internal.linear.Vectors;

/** The matrix S with φᵀ(Q + λI)⁻¹φ = wᵀSw, for whitened features w and φ = Rᵀw. */
final class Shrinkage {
  private final double[] factors;
  private final double[][] axes;

  Shrinkage(double[][] root, double lambda) {
    if (lambda == 0) {
      factors = Vectors.filled(root.length, 1);
      axes = Vectors.diagonal(factors);
    } else {
      SimpleSVD<SimpleMatrix> svd = new SimpleMatrix(root).svd(true);
      factors =
          Arrays.stream(svd.getSingularValues())
              .map(value -> value * value / (value * value + lambda))
              .toArray();
      axes = svd.getU().toArray2();
    }
  }

  /** Its eigenvalues ν/(ν + λ). */
  double[] factors() {
    return factors;
  }

  double[][] matrix(double power) {
    return Columns.crossProducts(
        axes,
        Arrays.stream(factors).map(factor -> Math.pow(factor, power)).toArray(),
        factors.length);
  }
}
