package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/** The paper's mixture: a spike at √((1−ρ)/p) with probability p, otherwise a narrow normal. */
public record MixtureNoise(double p, double spike, double bodyMean, double bodyVariance)
    implements NoiseModel {
  @Override
  public double sample(RandomStream random) {
    return random.nextUniform() < p
        ? spike
        : bodyMean + Math.sqrt(bodyVariance) * random.nextGaussian();
  }

  @Override
  public double moment(int order) {
    return order <= 2 ? order - 1 : tiltedMoment(order, 0);
  }

  @Override
  public double tiltedMoment(int order, double tilt) {
    return p * RawMoments.normal(order, tilt, spike, 0)
        + (1 - p) * RawMoments.normal(order, tilt, bodyMean, bodyVariance);
  }

  @Override
  public double reach() {
    return bodyVariance > 0 ? Double.POSITIVE_INFINITY : Math.max(spike, -bodyMean);
  }

  @AutoService(NoiseProvider.class)
  public static final class Plugin extends NoiseProvider {
    private static final Parameter<Double> P =
        Parameter.number("p", Range.above(0).below(1), "the probability of a spike")
            .withDefault("0.005");
    private static final Parameter<Double> RHO =
        Parameter.number(
                "rho",
                Range.above(0).atMost(1),
                "the share of the variance due to the normal part; at least p")
            .withDefault("0.1");

    public Plugin() {
      super(
          "mixture",
          "The paper's rare spikes over a narrow normal; centred with unit variance",
          P,
          RHO);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      double p = arguments.get(P);
      double rho = arguments.get(RHO);
      if (rho < p) {
        throw new InvalidInputException(
            "rho must be at least p, or the normal part has a negative variance");
      }
      return new MixtureNoise(
          p,
          Math.sqrt((1 - rho) / p),
          -Math.sqrt(p * (1 - rho)) / (1 - p),
          (rho - p) / ((1 - p) * (1 - p)));
    }
  }
}
