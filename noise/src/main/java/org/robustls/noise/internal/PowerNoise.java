package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import org.apache.commons.numbers.gamma.Gamma;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/**
 * The paper's heavy-tailed noises: |V|^(−1/q) when V is positive, and otherwise its mirror image or
 * the constant −q/(q−1). They are not rescaled, as in the paper's tables.
 */
public record PowerNoise(double q, Base base, boolean symmetric) implements NoiseModel {
  private static final Parameter<Double> Q =
      Parameter.number("q", Range.above(2), "the tail index: moments below it are finite")
          .withDefault("2.01");
  private static final Parameter<Base> BASE =
      Parameter.choice("base", Base.class, "the distribution of V").withDefault("gaussian");

  /** V is standard normal, or uniform on (−1, 1). */
  public enum Base {
    GAUSSIAN,
    UNIFORM
  }

  @Override
  public double sample(RandomStream random) {
    double v = base == Base.GAUSSIAN ? random.nextGaussian() : 2 * random.nextUniform() - 1;
    return symmetric || v > 0
        ? Math.copySign(Math.pow(Math.max(Math.abs(v), 1e-100), -1 / q), v)
        : -q / (q - 1);
  }

  @Override
  public double moment(int order) {
    if (order >= q) {
      return Double.POSITIVE_INFINITY;
    }
    double power = order / q;
    double tail =
        base == Base.UNIFORM
            ? q / (q - order)
            : Math.pow(2, -power / 2) * Gamma.value((1 - power) / 2) / Math.sqrt(Math.PI);
    return (tail + Math.pow(-1, order) * (symmetric ? tail : Math.pow(q / (q - 1), order))) / 2;
  }

  @Override
  public double tiltedMoment(int order, double tilt) {
    return symmetric || tilt > 0 ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  /** The asymmetric one has an atom. */
  @Override
  public double density(double x) {
    double v = Math.pow(Math.abs(x), -q);
    double ofBase =
        base == Base.GAUSSIAN ? Math.exp(-v * v / 2) / Math.sqrt(2 * Math.PI) : v < 1 ? 0.5 : 0;
    return !symmetric ? Double.NaN : ofBase == 0 ? 0 : ofBase * q * v / Math.abs(x);
  }

  @AutoService(NoiseProvider.class)
  public static final class Symmetric extends NoiseProvider {
    public Symmetric() {
      super("heavy-tailed", "The paper's sign(V)/|V|^(1/q); its variance is far above 1", Q, BASE);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      return new PowerNoise(arguments.get(Q), arguments.get(BASE), true);
    }
  }

  @AutoService(NoiseProvider.class)
  public static final class Asymmetric extends NoiseProvider {
    public Asymmetric() {
      super(
          "asymmetric",
          "The paper's one-sided heavy tail; centred only with base=uniform",
          Q,
          BASE);
    }

    @Override
    public NoiseModel create(Arguments arguments) {
      return new PowerNoise(arguments.get(Q), arguments.get(BASE), false);
    }
  }
}
