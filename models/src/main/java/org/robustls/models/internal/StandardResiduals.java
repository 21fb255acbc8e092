package org.robustls.models.internal;

import java.util.Arrays;
import org.robustls.core.Problem;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Toolkit;
import org.robustls.estimators.spi.Trait;

/** Residuals over a scale that outliers cannot inflate, and that is σ under normal noise. */
public final class StandardResiduals {
  /** Rows enough to stand for any weights. */
  private static final int MOST_REPEATED = 1_000_000;

  private StandardResiduals() {}

  /**
   * The scale is a high-breakdown fit's own, or else median|r|/0.6745. If it is zero, rows off the
   * fit are infinite.
   */
  public static double[] of(FitSubject subject) {
    Problem problem = subject.problem();
    Fit fit = subject.fit();
    double[] plain = problem.data().residuals(fit.coefficients());
    double[] residuals =
        problem.has(RowWeights.Meaning.PRECISION)
            ? ScaledRows.times(plain, ScaledRows.roots(problem.rowWeights()))
            : plain;
    if (fit.status() == Fit.Status.EXACT_FIT) {
      double[] weights = fit.weights().orElseGet(() -> Vectors.filled(plain.length, 1));
      return Vectors.generate(
          plain.length,
          i -> weights[i] > 0 ? 0 : Math.copySign(Double.POSITIVE_INFINITY, plain[i]));
    }
    double scale =
        subject.estimator().traits().contains(Trait.HIGH_BREAKDOWN) && fit.scale().isPresent()
            ? fit.scale().getAsDouble()
            : Toolkit.robustScale(Vectors.gather(residuals, observations(problem, MOST_REPEATED)));
    return Arrays.stream(residuals).map(residual -> residual == 0 ? 0 : residual / scale).toArray();
  }

  /**
   * Each row as often as its frequency says, scaled down to {@code most} in all, or to the number
   * of rows if that is more.
   */
  public static int[] observations(Problem problem, int most) {
    return Resampling.systematic(
        problem.copies(),
        (int) Math.min(problem.sampleSize(), Math.max(most, problem.data().rows())));
  }
}
