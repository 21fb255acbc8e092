package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.OptionalDouble;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/** factor·W + shift, for any noise W. The shift may first centre W at its mean or at a quantile. */
public record ScaledNoise(NoiseModel noise, double factor, double shift) implements NoiseModel {
  @Override
  public double sample(RandomStream random) {
    return factor * noise.sample(random) + shift;
  }

  @Override
  public double moment(int order) {
    return Double.isInfinite(noise.moment(order))
        ? Double.POSITIVE_INFINITY
        : RawMoments.affine(order, shift, factor, k -> RawMoments.scaled(noise::moment, 1, k));
  }

  @Override
  public double mean() {
    return factor * noise.mean() + shift;
  }

  @Override
  public double tiltedMoment(int order, double tilt) {
    return Math.exp(tilt * shift)
        * RawMoments.affine(order, shift, factor, k -> noise.tiltedMoment(k, tilt * factor));
  }

  @Override
  public double reach() {
    return Math.abs(factor) * noise.reach();
  }

  @Override
  public double density(double x) {
    return noise.density((x - shift) / factor) / Math.abs(factor);
  }

  @Override
  public double quantile(double level) {
    return factor * noise.quantile(factor > 0 ? level : 1 - level) + shift;
  }

  @Override
  public boolean isNormal() {
    return shift == 0 && noise.isNormal();
  }

  @Override
  public boolean isIndependent() {
    return noise.isIndependent();
  }

  @Override
  public NoiseModel series() {
    return isIndependent() ? this : new ScaledNoise(noise.series(), factor, shift);
  }

  @AutoService(NoiseProvider.class)
  public static final class Plugin extends NoiseProvider {
    private static final Range VALUES = Range.atLeast(-1e30).atMost(1e30);
    private static final Parameter<NoiseModel> NOISE =
        Parameter.plugin("noise", NoiseModel.KIND, "what is scaled").withDefault("gaussian");
    private static final Parameter<Double> BY =
        Parameter.number("by", VALUES, "the factor").withDefault("1");
    private static final Parameter<Double> PLUS =
        Parameter.number("plus", VALUES, "what is then added").withDefault("0");
    private static final Parameter<OptionalDouble> CENTRE =
        Parameter.numberOr(
                "centre",
                Range.above(0).below(1),
                "mean",
                "first subtract the mean, if there is one, or this quantile")
            .optional();

    public Plugin() {
      super(
          "scaled",
          "Any noise, centred at its mean or a quantile, multiplied and shifted",
          NOISE,
          BY,
          PLUS,
          CENTRE);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      NoiseModel noise = arguments.get(NOISE);
      double centre =
          arguments
              .find(CENTRE)
              .map(level -> level.isPresent() ? noise.quantile(level.getAsDouble()) : noise.mean())
              .orElse(0.0);
      if (Double.isNaN(centre)) {
        throw new InvalidInputException(
            "to be centred at a quantile, the noise needs a known density");
      }
      if (arguments.get(BY) == 0) {
        throw new InvalidInputException("by must not be 0; for a constant, use discrete");
      }
      return new ScaledNoise(
          noise, arguments.get(BY), arguments.get(PLUS) - arguments.get(BY) * centre);
    }

    @Override
    public List<String> examples() {
      return List.of("scaled:by=2", "scaled:noise=lognormal(s=0.3),by=-2,plus=1,centre=0.8");
    }
  }
}
