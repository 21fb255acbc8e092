package org.robustls.estimators.spi;

import org.robustls.core.plugin.Kind;

/** A loss ρ for M-estimation, given by its weight function. Use it as {@code m:loss=NAME}. */
@FunctionalInterface
public interface RobustLoss {
  /** The kind under which losses are catalogued. */
  Kind<RobustLoss> KIND = new Kind<>("loss", LossProvider.class);

  /** ρ′(u)/u for a residual u in units of the scale: even, 1 at zero, never rising with |u|. */
  double weight(double u);

  /** ρ″(u), which the sandwich covariance needs; by default a central difference. */
  default double curvature(double u) {
    double step = 1e-6 * (1 + Math.abs(u));
    return ((u + step) * weight(u + step) - (u - step) * weight(u - step)) / (2 * step);
  }

  /** Writes the weight of every residual. Override it only for speed. */
  default void weights(double[] residuals, double scale, double[] out) {
    for (int i = 0; i < residuals.length; i++) {
      out[i] = weight(residuals[i] / scale);
    }
  }
}
