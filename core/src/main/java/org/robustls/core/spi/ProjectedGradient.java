package org.robustls.core.spi;

import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;

/** Least squares on any convex set, by accelerated projected gradient with restarts. */
public final class ProjectedGradient {
  private static final int MAX_STEPS = 200_000;

  private ProjectedGradient() {}

  public static double[] solve(ConstraintSet set, double[][] columns, double[] target) {
    double[][] gram = Columns.crossProducts(columns, null, target.length);
    double[] moments = Columns.products(columns, target);
    double rate = 1 / new Matrices.Spectrum(gram).largest();
    double[] point = set.project(new double[columns.length]);
    double[] ahead = point;
    int sinceRestart = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] next =
          set.project(
              Vectors.step(ahead, rate, Vectors.minus(moments, Vectors.times(gram, ahead))));
      double[] correction = Vectors.minus(next, ahead);
      if (Vectors.norm(correction) <= 1e-14 * Vectors.norm(next)) {
        return next;
      }
      double[] move = Vectors.minus(next, point);
      sinceRestart = Vectors.dot(correction, move) < 0 ? 0 : sinceRestart + 1;
      ahead = Vectors.step(next, sinceRestart / (sinceRestart + 3.0), move);
      point = next;
    }
    throw new InvalidInputException(
        "least squares on this constraint set did not converge in "
            + MAX_STEPS
            + " steps; put the features on a common scale");
  }
}
