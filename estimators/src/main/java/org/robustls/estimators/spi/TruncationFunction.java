package org.robustls.estimators.spi;

import org.robustls.core.plugin.Kind;

/** A truncation ψ: odd, non-decreasing, with slope 1 at zero. */
@FunctionalInterface
public interface TruncationFunction {
  /** The kind under which truncation functions are catalogued. */
  Kind<TruncationFunction> KIND = new Kind<>("truncation", TruncationProvider.class);

  /** ψ(x). */
  double apply(double x);

  /** ψ′(x); by default a central difference. */
  default double slope(double x) {
    double step = 1e-6 * (1 + Math.abs(x));
    return (apply(x + step) - apply(x - step)) / (2 * step);
  }

  /** Σψ(α(aᵢ² − bᵢ²)) for two vectors of residuals. Override it only for speed. */
  default double sum(double alpha, double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += apply(alpha * (a[i] - b[i]) * (a[i] + b[i]));
    }
    return sum;
  }
}
