package org.robustls.core.internal.constraint;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.spi.ConstraintProvider;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.BoundedLeastSquares;

/** The coefficients that each lie between two bounds; the upper one may be infinite. */
public record Box(double lower, double upper) implements ConstraintSet {
  private static final int MOST_ENUMERATED = 16;

  @Override
  public double[] project(double[] point) {
    return Vectors.generate(point.length, j -> Math.max(lower, Math.min(upper, point[j])));
  }

  @Override
  public boolean isBounded() {
    return Double.isFinite(upper);
  }

  @Override
  public double[] leastSquares(double[][] columns, double[] target) {
    return BoundedLeastSquares.solve(columns, target, lower, upper);
  }

  @Override
  public OptionalDouble diameter(double[][] metric) {
    int d = metric.length;
    double largest =
        d > MOST_ENUMERATED
            ? Math.min(
                Arrays.stream(metric).mapToDouble(Vectors::sumOfMagnitudes).sum(),
                d * new Matrices.Spectrum(metric).largest())
            : IntStream.range(0, 1 << (d - 1))
                .mapToDouble(
                    signs ->
                        Vectors.quadraticForm(
                            metric, Vectors.generate(d, j -> 1 - 2 * ((signs >> j) & 1))))
                .max()
                .orElseThrow();
    return OptionalDouble.of((upper - lower) * Math.sqrt(largest));
  }

  @AutoService(ConstraintProvider.class)
  public static final class Plugin extends ConstraintProvider {
    private static final Parameter<Double> LOWER =
        Parameter.number("lower", Range.any(), "the least value of a coefficient")
            .withDefault("-1");
    private static final Parameter<Double> UPPER =
        Parameter.number("upper", Range.any(), "the greatest value of a coefficient")
            .withDefault("1");

    public Plugin() {
      super("box", "Every coefficient between two bounds", LOWER, UPPER);
    }

    @Override
    public ConstraintSet create(Arguments arguments) {
      if (arguments.get(LOWER) >= arguments.get(UPPER)) {
        throw new InvalidInputException("lower must be less than upper");
      }
      return new Box(arguments.get(LOWER), arguments.get(UPPER));
    }
  }

  @AutoService(ConstraintProvider.class)
  public static final class NonNegative extends ConstraintProvider {
    public NonNegative() {
      super("non-negative", "No coefficient below zero (unbounded)");
    }

    @Override
    public ConstraintSet create(Arguments arguments) {
      return new Box(0, Double.POSITIVE_INFINITY);
    }
  }
}
