package org.robustls.estimators.internal.l1;

import org.robustls.core.plugin.Parameter;

/** The kernels that smooth the check loss, as conquer scales them (He, Pan, Tan and Zhou, 2023). */
public enum SmoothingKernel {
  GAUSSIAN,
  UNIFORM,
  LAPLACIAN,
  LOGISTIC,
  EPANECHNIKOV;

  public static final Parameter<SmoothingKernel> PARAMETER =
      Parameter.choice("kernel", SmoothingKernel.class, "the kernel that smooths the check loss")
          .withDefault("gaussian");

  /** Writes the distribution function and the density at (residuals + length·change)/bandwidth. */
  public void evaluate(
      double[] residuals,
      double length,
      double[] change,
      double bandwidth,
      double[] below,
      double[] densities) {
    if (this == GAUSSIAN) {
      NormalTable.evaluate(residuals, length, change, 1 / bandwidth, below, densities);
      return;
    }
    for (int i = 0; i < residuals.length; i++) {
      double u = (residuals[i] + length * change[i]) / bandwidth;
      double size = Math.abs(u);
      double inside = Math.min(1, size);
      double above =
          switch (this) {
            case LAPLACIAN -> Math.exp(-size) / 2;
            case LOGISTIC -> 1 / (1 + Math.exp(size));
            case EPANECHNIKOV -> 0.5 - inside * (3 - inside * inside) / 4;
            default -> (1 - inside) / 2;
          };
      below[i] = u < 0 ? above : 1 - above;
      densities[i] =
          switch (this) {
            case LAPLACIAN -> above;
            case LOGISTIC -> above * (1 - above);
            case EPANECHNIKOV -> 0.75 * (1 - inside * inside);
            default -> size < 1 ? 0.5 : 0;
          };
    }
  }

  /** The density at zero. */
  public double peak() {
    double[] density = new double[1];
    evaluate(new double[1], 0, new double[1], 1, new double[1], density);
    return density[0];
  }
}
