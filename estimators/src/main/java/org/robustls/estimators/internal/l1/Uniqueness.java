package org.robustls.estimators.internal.l1;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.ElementalFit;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Whether a minimiser of the quantile loss is the only one. A move v gains gᵀv from the rows off
 * the fit, and costs Σρ(−xᵀv) at the rows on it. No move gains more than it costs; the minimiser is
 * unique if every move costs more.
 */
final class Uniqueness {
  /** A cost within this share of the gain is equal to it. */
  private static final double TIE = 1e-7;

  /** A residual below this share of the typical one is zero. */
  private static final double ON_THE_FIT = 1e-8;

  private final double level;
  private final double[][] onFit;
  private final double[] gain;
  private final int count;

  private Uniqueness(double level, double[][] onFit, double[] gain) {
    this.level = level;
    this.onFit = onFit;
    this.gain = gain;
    count = onFit[0].length;
  }

  /** The basis holds rows that are known to be on the fit, whatever rounding left of them. */
  static boolean holds(
      WorkingProblem problem,
      double level,
      double[] residuals,
      double scale,
      double zeroLevel,
      int[] basis) {
    double zero = Math.max(ON_THE_FIT * scale, zeroLevel);
    double[] slopes =
        Vectors.generate(
            problem.rows, i -> residuals[i] > zero ? level : residuals[i] < -zero ? level - 1 : 0);
    Arrays.stream(basis).forEach(i -> slopes[i] = 0);
    int[] rows = Vectors.where(problem.rows, i -> slopes[i] == 0);
    if (basis.length < problem.rank && !new ElementalFit(problem).take(rows)) {
      return false;
    }
    Uniqueness moves =
        new Uniqueness(
            level,
            Vectors.gather(problem.columns, rows),
            Columns.products(problem.columns, slopes));
    return moves.hasInteriorDual() || moves.leastCostOfUnitGain() > 1 + TIE;
  }

  /** The quick case: the least multipliers a with Σa·x = −g lie strictly inside (τ − 1, τ). */
  private boolean hasInteriorDual() {
    Cholesky factor = new Cholesky(gain.length);
    if (!factor.factor(Columns.crossProducts(onFit, null, count), TIE)) {
      return false;
    }
    double[] multipliers = new double[count];
    Columns.residuals(onFit, multipliers, factor.solve(gain), multipliers);
    return Arrays.stream(multipliers)
        .allMatch(a -> a > (level - 1) * (1 - TIE) && a < level * (1 - TIE));
  }

  /**
   * With gᵀv = 1 solved for one coordinate, this is a quantile regression of the rows on the fit.
   */
  private double leastCostOfUnitGain() {
    int solved =
        IntStream.range(0, gain.length)
            .boxed()
            .max(Comparator.comparingDouble(j -> Math.abs(gain[j]) / Vectors.norm(onFit[j])))
            .orElseThrow();
    if (gain[solved] == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double[] target = Vectors.scaled(-1 / gain[solved], onFit[solved]);
    double[][] others =
        IntStream.range(0, gain.length)
            .filter(j -> j != solved)
            .mapToObj(j -> Vectors.step(onFit[j], gain[j], target))
            .toArray(double[][]::new);
    if (others.length > 0) {
      InteriorPoint solver = new InteriorPoint(others, target, level);
      solver.solve();
      Columns.residuals(others, target, solver.coefficients(), target);
    }
    return Arrays.stream(target).map(r -> r * (r < 0 ? level - 1 : level)).sum();
  }
}
