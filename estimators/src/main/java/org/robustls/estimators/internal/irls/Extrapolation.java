package org.robustls.estimators.internal.irls;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;

/**
 * Anderson acceleration: mixes the last few iterates so that their steps cancel as far as they can.
 */
final class Extrapolation {
  /** Steps that are dependent to half the digits would be mixed with huge weights. */
  private static final double LEAST_PIVOT = 1e-8;

  private static final int MEMORY = 4;

  private final Deque<double[]> stepChanges = new ArrayDeque<>();
  private final Deque<double[]> imageChanges = new ArrayDeque<>();
  private double @Nullable [] lastStep;
  private double[] lastImage = new double[0];

  void forget() {
    stepChanges.clear();
    imageChanges.clear();
    lastStep = null;
  }

  /**
   * The point to try in place of {@code image}, which a plain step reaches. The step is given in
   * the Gram matrix's norm.
   */
  double[] next(double[] image, double[] scaled) {
    if (lastStep != null) {
      stepChanges.addLast(Vectors.minus(scaled, lastStep));
      imageChanges.addLast(Vectors.minus(image, lastImage));
    }
    lastStep = scaled;
    lastImage = image;
    while (!stepChanges.isEmpty()) {
      double[][] changes = stepChanges.toArray(double[][]::new);
      Cholesky factor = new Cholesky(changes.length);
      if (changes.length <= MEMORY
          && factor.factor(
              Arrays.stream(changes)
                  .map(change -> Vectors.times(changes, change))
                  .toArray(double[][]::new),
              LEAST_PIVOT)) {
        double[] mixed = new double[image.length];
        Columns.residuals(
            imageChanges.toArray(double[][]::new),
            image,
            factor.solve(Vectors.times(changes, scaled)),
            mixed);
        return mixed;
      }
      stepChanges.removeFirst();
      imageChanges.removeFirst();
    }
    return image;
  }
}
