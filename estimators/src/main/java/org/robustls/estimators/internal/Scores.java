package org.robustls.estimators.internal;

import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.spi.RobustLoss;

/**
 * The terms sᵢ of an estimating equation Σ sᵢzᵢ = 0 at its root, and their slopes in the residual.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Scores(double[] values, double[] slopes) {
  public static Scores ofSquares(double[] residuals) {
    return new Scores(residuals, Vectors.filled(residuals.length, 1));
  }

  public static Scores of(RobustLoss loss, double[] residuals, double scale) {
    int n = residuals.length;
    return new Scores(
        Vectors.generate(n, i -> residuals[i] * loss.weight(residuals[i] / scale)),
        Vectors.generate(n, i -> loss.curvature(residuals[i] / scale)));
  }

  /** Of a problem's own rows, whose case weights count. */
  public static Scores of(
      RobustLoss loss, WorkingProblem problem, double[] residuals, double scale) {
    Scores plain = of(loss, problem.cases().unscaled(residuals), scale);
    return new Scores(problem.cases().scaled(plain.values), plain.slopes);
  }
}
