package org.robustls.core.support.linear;

import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.robustls.core.support.arrays.Vectors;

/** The minimisers of ‖c − Rθ‖² + ridge·‖θ‖² for every ridge at once, from the SVD of R. */
public final class RidgePath {
  private final double[] singularValues;
  private final double[] rotatedTarget;
  private final double[][] rightVectors;

  public RidgePath(double[][] columns, double[] target) {
    SimpleSVD<SimpleMatrix> svd = new SimpleMatrix(columns).transpose().svd(true);
    singularValues = svd.getSingularValues();
    rotatedTarget = Vectors.times(svd.getU().transpose().toArray2(), target);
    rightVectors = svd.getV().toArray2();
  }

  public double largestEigenvalue() {
    return singularValues[0] * singularValues[0];
  }

  public double smallestEigenvalue() {
    return Math.pow(singularValues[singularValues.length - 1], 2);
  }

  /** The minimiser, for a positive ridge. */
  public double[] at(double ridge) {
    return Vectors.times(
        rightVectors,
        Vectors.generate(
            singularValues.length,
            k ->
                singularValues[k]
                    * rotatedTarget[k]
                    / (singularValues[k] * singularValues[k] + ridge)));
  }

  public double degreesOfFreedom(double ridge) {
    return Vectors.sum(Vectors.generate(singularValues.length, k -> 1 - shrinkage(k, ridge)));
  }

  /** What the ridge adds to the residual sum of squares. */
  public double addedSquares(double ridge) {
    return Vectors.sum(
        Vectors.generate(
            singularValues.length, k -> Math.pow(shrinkage(k, ridge) * rotatedTarget[k], 2)));
  }

  private double shrinkage(int k, double ridge) {
    return ridge / (singularValues[k] * singularValues[k] + ridge);
  }
}
