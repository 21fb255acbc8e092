package org.robustls.designs.internal;

import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;

/** The 12-point Gauss-Legendre rule on each of a number of equal pieces of [0, 1]. */
public final class Quadrature {
  private static final int POINTS = 12;

  public final double[] nodes;
  public final double[] weights;

  public Quadrature(int pieces) {
    // Golub and Welsch: the nodes are the eigenvalues of the Legendre recurrence's matrix.
    double[][] recurrence = Vectors.matrix(POINTS, POINTS);
    for (int k = 1; k < POINTS; k++) {
      recurrence[k][k - 1] = k / Math.sqrt(4.0 * k * k - 1);
      recurrence[k - 1][k] = recurrence[k][k - 1];
    }
    Matrices.Spectrum rule = new Matrices.Spectrum(recurrence);
    nodes =
        Vectors.generate(
            pieces * POINTS,
            i -> (Math.floorDiv(i, POINTS) + (1 + rule.values[i % POINTS]) / 2) / pieces);
    weights =
        Vectors.generate(pieces * POINTS, i -> Math.pow(rule.vectors[i % POINTS][0], 2) / pieces);
  }
}
