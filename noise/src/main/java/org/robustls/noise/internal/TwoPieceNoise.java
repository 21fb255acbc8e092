package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Integral;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/**
 * (1 + λ)|T| with the chance (1 + λ)/2, and else −(1 − λ)|T|, for a noise T with a density
 * (Fernández and Steel, 1998; Hansen, 1994).
 */
public final class TwoPieceNoise implements NoiseModel {
  private final NoiseModel noise;
  private final double skew;
  private final double[] moments;

  private TwoPieceNoise(NoiseModel noise, double skew) {
    this.noise = noise;
    this.skew = skew;
    moments =
        Vectors.generate(
            5,
            order ->
                order == 0
                    ? 1
                    : Double.isInfinite(noise.moment(order))
                        ? Double.POSITIVE_INFINITY
                        : ofSize(order)
                            * (Math.pow(1 + skew, order + 1)
                                + Math.pow(-1, order) * Math.pow(1 - skew, order + 1))
                            / 2);
  }

  /** E|T|ᵏ. The odd ones are integrals in logarithms, which do not overflow. */
  private double ofSize(int order) {
    return order % 2 == 0
        ? noise.moment(order)
        : Integral.of(
            x -> Math.exp(order * Math.log(x) + Math.log(folded(x))), 0, Double.POSITIVE_INFINITY);
  }

  private double folded(double x) {
    return noise.density(x) + noise.density(-x);
  }

  @Override
  public double sample(RandomStream random) {
    double size = Math.abs(noise.sample(random));
    return size * (2 * random.nextUniform() < 1 + skew ? 1 + skew : skew - 1);
  }

  @Override
  public double moment(int order) {
    return moments[order];
  }

  @Override
  public double density(double x) {
    return folded(x / (1 + Math.copySign(1, x) * skew)) / 2;
  }

  @AutoService(NoiseProvider.class)
  public static final class Plugin extends NoiseProvider {
    private static final Parameter<NoiseModel> NOISE =
        Parameter.plugin("noise", NoiseModel.KIND, "a noise with a density, whose size is taken")
            .withDefault("gaussian");
    private static final Parameter<Double> SKEW =
        Parameter.number(
                "skew",
                Range.above(-1).below(1),
                "the right half is stretched by 1 + skew, and the left by 1 - skew")
            .withDefault("0.5");

    public Plugin() {
      super(
          "two-piece",
          "Any noise made skew; its mode stays at zero, so centre it with scaled",
          NOISE,
          SKEW);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      // Its moments are integrals, so the density must be wide enough to be found.
      if (Double.isNaN(Integral.quantile(arguments.get(NOISE)::density, 0.5))) {
        throw new InvalidInputException("the noise needs a known density");
      }
      return new TwoPieceNoise(arguments.get(NOISE), arguments.get(SKEW));
    }
  }
}
