package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/** Each draw comes from one of several noises, with given chances. */
public record MixedNoise(List<NoiseModel> parts, List<Double> chances) implements NoiseModel {
  private double average(ToDoubleFunction<NoiseModel> value) {
    return IntStream.range(0, parts.size())
        .mapToDouble(k -> RawMoments.product(chances.get(k), value.applyAsDouble(parts.get(k))))
        .sum();
  }

  @Override
  public double sample(RandomStream random) {
    double left = random.nextUniform();
    int part = 0;
    for (; part < parts.size() - 1 && left >= chances.get(part); part++) {
      left -= chances.get(part);
    }
    return parts.get(part).sample(random);
  }

  @Override
  public double moment(int order) {
    return average(part -> part.moment(order));
  }

  @Override
  public double mean() {
    return average(NoiseModel::mean);
  }

  @Override
  public double tiltedMoment(int order, double tilt) {
    return average(part -> part.tiltedMoment(order, tilt));
  }

  @Override
  public double density(double x) {
    return average(part -> part.density(x));
  }

  @Override
  public double reach() {
    return parts.stream()
        .mapToDouble(part -> part.reach() + Math.abs(part.mean() - mean()))
        .max()
        .orElseThrow();
  }

  private record Constant(double value) implements NoiseModel {
    @Override
    public double sample(RandomStream random) {
      return value;
    }

    @Override
    public double moment(int order) {
      return Math.pow(value, order);
    }

    @Override
    public double tiltedMoment(int order, double tilt) {
      return RawMoments.normal(order, tilt, value, 0);
    }

    @Override
    public double reach() {
      return 0;
    }
  }

  @AutoService(NoiseProvider.class)
  public static final class Mixed extends NoiseProvider {
    private static final Parameter<NoiseModel> FIRST =
        Parameter.plugin("first", NoiseModel.KIND, "the usual noise").withDefault("gaussian");
    private static final Parameter<NoiseModel> SECOND =
        Parameter.plugin("second", NoiseModel.KIND, "the other");
    private static final Parameter<Double> P =
        Parameter.number("p", Range.atLeast(0).atMost(1), "the chance of the second");

    public Mixed() {
      super("mixed", "A mixture of any two noises", FIRST, SECOND, P);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      List<NoiseModel> parts = List.of(arguments.get(FIRST), arguments.get(SECOND));
      if (!parts.stream().allMatch(NoiseModel::isIndependent)) {
        throw new InvalidInputException("the parts must have independent draws; put ar1 outside");
      }
      return new MixedNoise(parts, List.of(1 - arguments.get(P), arguments.get(P)));
    }

    @Override
    public List<String> examples() {
      return List.of("mixed:second=scaled(by=3,plus=1),p=0.3");
    }
  }

  @AutoService(NoiseProvider.class)
  public static final class Discrete extends NoiseProvider {
    private static final Parameter<List<Double>> VALUES =
        Parameter.numbers("values", Range.atLeast(-1e30).atMost(1e30), "the values")
            .withDefault("-1/1");
    private static final Parameter<List<Double>> CHANCES =
        Parameter.numbers("chances", Range.atLeast(0).atMost(1), "their chances; by default equal")
            .optional();

    public Discrete() {
      super(
          "discrete",
          "A few values, such as a random sign or a Bernoulli variable",
          VALUES,
          CHANCES);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      List<Double> values = arguments.get(VALUES);
      List<Double> chances =
          arguments
              .find(CHANCES)
              .orElseGet(() -> Collections.nCopies(values.size(), 1.0 / values.size()));
      if (chances.size() != values.size()
          || Math.abs(Vectors.sum(Doubles.toArray(chances)) - 1) > 1e-9) {
        throw new InvalidInputException(
            "there must be one chance for each value, and they must add up to 1");
      }
      return new MixedNoise(values.stream().<NoiseModel>map(Constant::new).toList(), chances);
    }
  }
}
