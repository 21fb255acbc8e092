package org.robustls.estimators.internal.irls;

import com.google.auto.service.AutoService;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.estimators.spi.LossProvider;
import org.robustls.estimators.spi.RobustLoss;

/** Quadratic up to k and linear beyond (Huber, 1964). */
public record HuberLoss(double k) implements RobustLoss {
  static final Parameter<Double> K =
      Parameter.number("k", Range.above(0), "where the loss turns linear, in scales")
          .withDefault("1.345");

  @Override
  public double weight(double u) {
    return Math.abs(u) > k ? k / Math.abs(u) : 1;
  }

  @Override
  public double curvature(double u) {
    return Math.abs(u) > k ? 0 : 1;
  }

  @Override
  public void weights(double[] residuals, double scale, double[] out) {
    Kernels.ACTIVE.huberWeights(residuals, k * scale, 0, out);
  }

  @AutoService(LossProvider.class)
  public static final class Plugin extends LossProvider {
    public Plugin() {
      super("huber", "Quadratic near zero, linear beyond", K);
    }

    @Override
    public RobustLoss create(Arguments arguments) {
      return new HuberLoss(arguments.get(K));
    }
  }
}
