package org.robustls.core.support.statistics;

import java.util.Arrays;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.threads.Interruption;

/**
 * Weiszfeld's iteration, with Vardi and Zhang's (2000) step for an iterate that is a data point.
 */
public final class GeometricMedian {
  /** A step of this share of a typical distance is far below any sampling error. */
  private static final double TOLERANCE = 1e-12;

  private static final int MOST_STEPS = 10_000;

  private GeometricMedian() {}

  public static double[] of(double[][] points) {
    double[] centre =
        Arrays.stream(Vectors.transpose(points)).mapToDouble(Selection::median).toArray();
    double[] distances = new double[points.length];
    for (int step = 0; step < MOST_STEPS; step++) {
      Interruption.check();
      double[] pull = new double[centre.length];
      double weight = 0;
      int coincident = 0;
      for (int k = 0; k < points.length; k++) {
        double[] towards = Vectors.minus(points[k], centre);
        distances[k] = Vectors.norm(towards);
        if (distances[k] == 0) {
          coincident++;
        } else {
          Vectors.addScaled(pull, 1 / distances[k], towards);
          weight += 1 / distances[k];
        }
      }
      double excess = Vectors.norm(pull) - coincident;
      if (excess <= 0 || excess / weight <= TOLERANCE * Selection.median(distances)) {
        break;
      }
      Vectors.addScaled(centre, excess / Vectors.norm(pull) / weight, pull);
    }
    return centre;
  }
}
