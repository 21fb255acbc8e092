package org.robustls.estimators.internal.penalised;

import java.util.Arrays;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.threads.Interruption;

/**
 * Minimises over a working set. Coordinate descent finds the support and the signs quickly, and
 * then creeps if the columns are correlated. So once it has cost as much as a Newton step on the
 * support, that step is taken.
 */
final class CoordinateDescent {
  private static final int MOST_SWEEPS = 20_000;

  /** On k columns a Newton step costs about as much as k/8 sweeps. */
  private static final int COLUMNS_A_SWEEP = 8;

  private static final int LEAST_SWEEPS = 4;

  /**
   * With a support as large as the rows, sweeps let back in what a step has dropped. From here on,
   * steps follow each other.
   */
  private static final int PATIENCE = 500;

  /** Keeps the step finite where columns repeat; the next step makes up for it. */
  private static final double DAMPING = 1e-11;

  private CoordinateDescent() {}

  /** Returns whether a sweep changed no coordinate's fit by a mean square above the tolerance. */
  static boolean minimise(WorkingSet set, double tolerance) {
    int untilNewton = LEAST_SWEEPS + set.support().length / COLUMNS_A_SWEEP;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      if (set.sweep() <= tolerance) {
        return true;
      }
      if (--untilNewton == 0) {
        int[] support = set.support();
        if (ColumnSpace.takes(support.length) || set.hasGram()) {
          boolean whole = newtonStep(set, support);
          while (!whole && sweep > PATIENCE) {
            Interruption.check();
            whole = newtonStep(set, set.support());
          }
        }
        untilNewton = LEAST_SWEEPS + support.length / COLUMNS_A_SWEEP;
      }
    }
    return false;
  }

  /**
   * Toward the minimum at these signs, as far as the first coefficient that reaches zero. Returns
   * whether none did.
   */
  private static boolean newtonStep(WorkingSet set, int[] support) {
    double[] values = Vectors.gather(set.coefficients, support);
    double[][] hessian = set.gramOf(support);
    double[] downhill = new double[support.length];
    for (int k = 0; k < support.length; k++) {

      hessian[k][k] += DAMPING * hessian[k][k] + set.ridges[support[k]];
      downhill[k] =
          set.gradient(support[k])
              - Math.copySign(set.prices[support[k]], values[k])
              - set.ridges[support[k]] * values[k];
    }
    Cholesky factor = new Cholesky(support.length);
    factor.factorLeavingOut(hessian, 0);
    double[] step = factor.solve(downhill);
    double[] reaches =
        Vectors.generate(
            step.length,
            k ->
                step[k] * values[k] < 0 && set.prices[support[k]] > 0
                    ? -values[k] / step[k]
                    : Double.POSITIVE_INFINITY);
    double share = Arrays.stream(reaches).reduce(1, Math::min);
    for (int k = 0; k < support.length; k++) {
      set.set(support[k], reaches[k] == share ? 0 : values[k] + share * step[k]);
    }
    return !(share < 1);
  }
}
