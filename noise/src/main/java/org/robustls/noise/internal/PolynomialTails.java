package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.LogBeta;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/** A symmetric noise in its textbook scale, whose moments are finite only below its tail index. */
public record PolynomialTails(
    ToDoubleFunction<RandomStream> draw,
    DoubleUnaryOperator density,
    double index,
    double second,
    double fourth)
    implements NoiseModel {
  static NoiseModel student(double df) {
    double peak = Math.exp(-LogBeta.value(0.5, df / 2)) / Math.sqrt(df);
    return new PolynomialTails(
        random -> random.nextGaussian() * Math.sqrt(df / (2 * random.nextGamma(df / 2))),
        x -> peak * Math.exp(-(df + 1) / 2 * Math.log1p(x * x / df)),
        df,
        df / (df - 2),
        3 * df * df / ((df - 2) * (df - 4)));
  }

  /** Below this tail index, a draw could pass the limit of 1e100 on a response. */
  static final Range INDICES = Range.atLeast(0.5).atMost(1e9);

  @Override
  public double sample(RandomStream random) {
    return draw.applyAsDouble(random);
  }

  @Override
  public double moment(int order) {
    if (order >= index) {
      return Double.POSITIVE_INFINITY;
    }
    return order % 2 == 1 ? 0 : order == 2 ? second : fourth;
  }

  @Override
  public double tiltedMoment(int order, double tilt) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double density(double x) {
    return density.applyAsDouble(x);
  }

  @AutoService(NoiseProvider.class)
  public static final class Cauchy extends NoiseProvider {
    public Cauchy() {
      super("cauchy", "The standard Cauchy, which has no mean");
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      return student(1);
    }
  }

  @AutoService(NoiseProvider.class)
  public static final class Lomax extends NoiseProvider {
    private static final Parameter<Double> SHAPE =
        Parameter.number("shape", INDICES, "the tail index: moments below it are finite")
            .withDefault("2");

    public Lomax() {
      super("lomax", "Symmetric, with P(|W| > t) = (1 + t)^-shape; not rescaled", SHAPE);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      double a = arguments.get(SHAPE);
      double second = 2 / ((a - 1) * (a - 2));
      return new PolynomialTails(
          random -> {
            double u = 2 * random.nextUniform() - 1;
            return Math.copySign(Math.expm1(-Math.log(Math.abs(u)) / a), u);
          },
          x -> a / 2 * Math.pow(1 + Math.abs(x), -a - 1),
          a,
          second,
          second * 12 / ((a - 3) * (a - 4)));
    }

    @Override
    public List<String> examples() {
      return List.of("lomax", "lomax:shape=9");
    }
  }
}
