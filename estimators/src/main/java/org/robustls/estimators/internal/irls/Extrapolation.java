package org.robustls.estimators.internal.irls;

import java.util.ArrayDeque;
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

  /** A step as two arrays. One step's left times another's right is their inner product. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Measured(double[] left, double[] right) {
    Measured minus(Measured other) {
      return new Measured(Vectors.minus(left, other.left), Vectors.minus(right, other.right));
    }
  }

  private final Deque<Measured> stepChanges = new ArrayDeque<>();
  private final Deque<double[]> imageChanges = new ArrayDeque<>();
  private @Nullable Measured lastStep;
  private double[] lastImage = new double[0];

  void forget() {
    stepChanges.clear();
    imageChanges.clear();
    lastStep = null;
  }

  /** The point to try in place of {@code image}, which a plain step reaches. */
  double[] next(double[] image, Measured step) {
    if (lastStep != null) {
      stepChanges.addLast(step.minus(lastStep));
      imageChanges.addLast(Vectors.minus(image, lastImage));
    }
    lastStep = step;
    lastImage = image;
    while (!stepChanges.isEmpty()) {
      double[][] changes = stepChanges.stream().map(Measured::left).toArray(double[][]::new);
      Cholesky factor = new Cholesky(changes.length);
      if (changes.length <= MEMORY
          && factor.factor(
              stepChanges.stream()
                  .map(change -> Vectors.times(changes, change.right))
                  .toArray(double[][]::new),
              LEAST_PIVOT)) {
        double[] mixed = new double[image.length];
        Columns.residuals(
            imageChanges.toArray(double[][]::new),
            image,
            factor.solve(Vectors.times(changes, step.right)),
            mixed);
        return mixed;
      }
      stepChanges.removeFirst();
      imageChanges.removeFirst();
    }
    return image;
  }
}
