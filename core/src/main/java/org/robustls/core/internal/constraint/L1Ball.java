package org.robustls.core.internal.constraint;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.spi.ConstraintProvider;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.BoundedLeastSquares;

/** The coefficients with ‖θ‖₁ ≤ radius. */
public record L1Ball(double radius) implements ConstraintSet {
  @Override
  public double[] project(double[] point) {
    if (Vectors.sumOfMagnitudes(point) <= radius) {
      return point.clone();
    }
    double[] sizes =
        Simplex.project(Vectors.generate(point.length, j -> Math.abs(point[j])), radius);
    return Vectors.generate(point.length, j -> Math.signum(point[j]) * sizes[j] + 0.0);
  }

  @Override
  public boolean isBounded() {
    return true;
  }

  @Override
  public double[] leastSquares(double[][] columns, double[] target) {
    int d = columns.length;
    double[][] vertices = new double[2 * d][];
    Arrays.setAll(vertices, k -> Vectors.scaled(k < d ? radius : -radius, columns[k % d]));
    double[] weights = BoundedLeastSquares.convexWeights(vertices, target);
    return Vectors.generate(d, j -> radius * (weights[j] - weights[d + j]));
  }

  @Override
  public OptionalDouble diameter(double[][] metric) {
    return IntStream.range(0, metric.length)
        .mapToDouble(j -> 2 * radius * Math.sqrt(metric[j][j]))
        .max();
  }

  @AutoService(ConstraintProvider.class)
  public static final class Plugin extends ConstraintProvider {
    public Plugin() {
      super(
          "l1-ball",
          "Sum of absolute coefficients at most a radius (the lasso's set)",
          Ball.RADIUS);
    }

    @Override
    public ConstraintSet create(Arguments arguments) {
      return new L1Ball(arguments.get(Ball.RADIUS));
    }
  }
}
