package org.robustls.estimators.internal.minmax;

import org.robustls.estimators.spi.TruncationFunction;

/**
 * A robust stand-in for Σ(aᵢ² − bᵢ²), the amount by which one fit's squared error exceeds
 * another's. It must change sign when the two are swapped. The min-max estimators differ only in
 * this.
 */
interface Contrast {
  double of(double[] a, double[] b);

  /** The contrast's slope in each row's loss difference. */
  void weights(double[] a, double[] b, double[] out);

  /** The paper's Σψ(α(a² − b²)), divided by α. */
  record Truncated(TruncationFunction psi, double alpha) implements Contrast {
    @Override
    public double of(double[] a, double[] b) {
      return psi.sum(alpha, a, b) / alpha;
    }

    @Override
    public void weights(double[] a, double[] b, double[] out) {
      for (int i = 0; i < a.length; i++) {
        out[i] = psi.slope(alpha * (a[i] - b[i]) * (a[i] + b[i]));
      }
    }
  }
}
