package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/** A textbook heavy-tailed distribution X, shifted and scaled to mean 0 and variance 1. */
public final class StandardisedNoise implements NoiseModel {
  private final ToDoubleFunction<RandomStream> draw;
  private final DoubleUnaryOperator density;
  private final double shift;
  private final double deviation;
  private final double skewness;
  private final double kurtosis;

  private StandardisedNoise(
      ToDoubleFunction<RandomStream> draw,
      DoubleUnaryOperator density,
      double mean,
      double variance,
      double skewness,
      double kurtosis) {
    this.draw = draw;
    this.density = density;
    shift = mean;
    deviation = Math.sqrt(variance);
    this.skewness = skewness;
    this.kurtosis = kurtosis;
  }

  @Override
  public double sample(RandomStream random) {
    return (draw.applyAsDouble(random) - shift) / deviation;
  }

  @Override
  public double moment(int order) {
    return order <= 2 ? order - 1 : order == 3 ? skewness : kurtosis;
  }

  @Override
  public double tiltedMoment(int order, double tilt) {
    return tilt > 0 ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  @Override
  public double density(double x) {
    return deviation * density.applyAsDouble(shift + deviation * x);
  }

  private static double ifBelow(int order, double tailIndex, double value) {
    return order < tailIndex ? value : Double.POSITIVE_INFINITY;
  }

  @AutoService(NoiseProvider.class)
  public static final class StudentT extends NoiseProvider {
    private static final Parameter<Double> DF =
        Parameter.number("df", PolynomialTails.INDICES, "the degrees of freedom").withDefault("3");
    private static final Parameter<Boolean> SCALED =
        Parameter.flag(
                "scaled",
                "whether df above 2 gives unit variance; turn it off to sweep df across 2")
            .withDefault("true");

    public StudentT() {
      super("student-t", "Student's t, scaled to unit variance if it has one", DF, SCALED);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      double df = arguments.get(DF);
      NoiseModel plain = PolynomialTails.student(df);
      if (df <= 2 || !arguments.get(SCALED)) {
        return plain;
      }
      return new StandardisedNoise(
          plain::sample,
          plain::density,
          0,
          df / (df - 2),
          ifBelow(3, df, 0),
          ifBelow(4, df, 3 + 6 / (df - 4)));
    }
  }

  @AutoService(NoiseProvider.class)
  public static final class Lognormal extends NoiseProvider {
    private static final Parameter<Double> S =
        Parameter.number(
                "s", Range.atLeast(1e-6).atMost(10), "the standard deviation of the logarithm")
            .withDefault("1");

    public Lognormal() {
      super("lognormal", "Lognormal, centred with unit variance", S);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      double s = arguments.get(S);
      double w = Math.exp(s * s);
      double spread = Math.expm1(s * s);
      return new StandardisedNoise(
          random -> Math.exp(s * random.nextGaussian()),
          x ->
              x > 0
                  ? Math.exp(-Math.pow(Math.log(x) / s, 2) / 2) / (x * s * Math.sqrt(2 * Math.PI))
                  : 0,
          Math.sqrt(w),
          w * spread,
          (w + 2) * Math.sqrt(spread),
          w * w * (w * w + 2 * w + 3) - 3);
    }
  }

  @AutoService(NoiseProvider.class)
  public static final class Pareto extends NoiseProvider {
    private static final Parameter<Double> SHAPE =
        Parameter.number(
                "shape", Range.above(2).atMost(1e6), "the tail index: moments below it are finite")
            .withDefault("3");

    public Pareto() {
      super("pareto", "Pareto, centred with unit variance", SHAPE);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      double a = arguments.get(SHAPE);
      return new StandardisedNoise(
          random -> Math.pow(random.nextUniform(), -1 / a),
          x -> x > 1 ? a * Math.pow(x, -a - 1) : 0,
          a / (a - 1),
          a / ((a - 1) * (a - 1) * (a - 2)),
          ifBelow(3, a, 2 * (1 + a) / (a - 3) * Math.sqrt((a - 2) / a)),
          ifBelow(4, a, 3 + 6 * (a * a * a + a * a - 6 * a - 2) / (a * (a - 3) * (a - 4))));
    }
  }
}
