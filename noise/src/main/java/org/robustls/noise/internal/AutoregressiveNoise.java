package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/** The stationary series Wₜ = ρWₜ₋₁ + √(1 − ρ²)·εₜ, which has the variance of its innovations ε. */
public record AutoregressiveNoise(double rho, NoiseModel innovation) implements NoiseModel {
  /** The start is forgotten once its weight is below this. */
  private static final double FORGOTTEN = 1e-12;

  private double next(double last, RandomStream random) {
    return rho * last + Math.sqrt(1 - rho * rho) * innovation.sample(random);
  }

  @Override
  public double sample(RandomStream random) {
    double value = 0;
    for (double start = 1; start > FORGOTTEN; start *= Math.abs(rho)) {
      value = next(value, random);
    }
    return value;
  }

  /** Cumulants add over the independent terms of the series. */
  @Override
  public double moment(int order) {
    if (Double.isInfinite(innovation.moment(order))) {
      return Double.POSITIVE_INFINITY;
    }
    double mean = innovation.mean();
    IntToDoubleFunction central =
        k -> RawMoments.affine(k, -mean, 1, j -> j == 0 ? 1 : innovation.moment(j));
    IntToDoubleFunction factor = k -> Math.pow(1 - rho * rho, k / 2.0) / (1 - Math.pow(rho, k));
    double gaussianPart = 3 * Math.pow(innovation.variance(), 2);
    return RawMoments.affine(
        order,
        mean * factor.applyAsDouble(1),
        1,
        k ->
            switch (k) {
              case 0, 1 -> 1 - k;
              case 2, 3 -> factor.applyAsDouble(k) * central.applyAsDouble(k);
              default ->
                  gaussianPart
                      + factor.applyAsDouble(4) * (central.applyAsDouble(4) - gaussianPart);
            });
  }

  @Override
  public boolean isIndependent() {
    return rho == 0;
  }

  @Override
  public NoiseModel series() {
    AutoregressiveNoise law = this;
    return new NoiseModel() {
      private double last = Double.NaN;

      @Override
      public double sample(RandomStream random) {
        last = Double.isNaN(last) ? law.sample(random) : next(last, random);
        return last;
      }

      @Override
      public double moment(int order) {
        return law.moment(order);
      }

      @Override
      public boolean isIndependent() {
        return law.isIndependent();
      }
    };
  }

  @AutoService(NoiseProvider.class)
  public static final class Plugin extends NoiseProvider {
    private static final Parameter<Double> RHO =
        Parameter.number(
                "rho", Range.atLeast(-0.999).atMost(0.999), "the correlation of neighbouring rows")
            .withDefault("0.5");
    private static final Parameter<NoiseModel> INNOVATION =
        Parameter.plugin("innovation", NoiseModel.KIND, "the noise that is new in each row")
            .withDefault("gaussian");

    public Plugin() {
      super("ar1", "A stationary first-order autoregression along the rows", RHO, INNOVATION);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      if (!arguments.get(INNOVATION).isIndependent()) {
        throw new InvalidInputException("the innovations must be independent");
      }
      return new AutoregressiveNoise(arguments.get(RHO), arguments.get(INNOVATION));
    }

    @Override
    public List<String> examples() {
      return List.of("ar1", "ar1:rho=-0.3,innovation=asymmetric(q=12)");
    }
  }
}
