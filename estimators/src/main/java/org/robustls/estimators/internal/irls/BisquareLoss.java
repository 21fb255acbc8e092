package org.robustls.estimators.internal.irls;

import com.google.auto.service.AutoService;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.estimators.spi.LossProvider;
import org.robustls.estimators.spi.RobustLoss;

/** Tukey's biweight: weight (1 − (u/c)²)² up to c and zero beyond. */
public record BisquareLoss(double c) implements RobustLoss {
  static final Parameter<Double> C =
      Parameter.number("c", Range.above(0), "where the weight reaches zero, in scales")
          .withDefault("4.685");

  @Override
  public double weight(double u) {
    double slack = 1 - (u / c) * (u / c);
    return slack > 0 ? slack * slack : 0;
  }

  @Override
  public double curvature(double u) {
    double square = (u / c) * (u / c);
    return square < 1 ? (1 - square) * (1 - 5 * square) : 0;
  }

  @Override
  public void weights(double[] residuals, double scale, double[] out) {
    Kernels.ACTIVE.bisquareWeights(residuals, 1 / (c * scale), 0, out);
  }

  @AutoService(LossProvider.class)
  public static final class Plugin extends LossProvider {
    public Plugin() {
      super("bisquare", "Tukey's smooth loss, flat beyond c", C);
    }

    @Override
    public RobustLoss create(Arguments arguments) {
      return new BisquareLoss(arguments.get(C));
    }
  }
}
