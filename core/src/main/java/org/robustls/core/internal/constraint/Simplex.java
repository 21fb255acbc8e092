package org.robustls.core.internal.constraint;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.spi.ConstraintProvider;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.BoundedLeastSquares;

/** The non-negative coefficients that sum to one: convex aggregation. */
public record Simplex() implements ConstraintSet {
  @Override
  public double[] project(double[] point) {
    return project(point, 1);
  }

  static double[] project(double[] point, double total) {
    double[] sorted = point.clone();
    Arrays.sort(sorted);
    // Measured from the largest entry, so that a far point does not swallow the total.
    double top = sorted[sorted.length - 1];
    double sum = 0;
    double level = 0;
    for (int count = 1; count <= sorted.length; count++) {
      double value = sorted[sorted.length - count] - top;
      sum += value;
      if (value > (sum - total) / count) {
        level = (sum - total) / count;
      }
    }
    double cut = level;
    return Vectors.generate(point.length, j -> Math.max(0, (point[j] - top) - cut));
  }

  @Override
  public boolean isBounded() {
    return true;
  }

  @Override
  public double[] leastSquares(double[][] columns, double[] target) {
    return BoundedLeastSquares.convexWeights(columns, target);
  }

  @Override
  public OptionalDouble diameter(double[][] metric) {
    double largest = 0;
    for (int j = 0; j < metric.length; j++) {
      for (int k = 0; k < j; k++) {
        largest = Math.max(largest, metric[j][j] + metric[k][k] - 2 * metric[j][k]);
      }
    }
    return OptionalDouble.of(Math.sqrt(largest));
  }

  @AutoService(ConstraintProvider.class)
  public static final class Plugin extends ConstraintProvider {
    public Plugin() {
      super("simplex", "Non-negative coefficients that sum to one (convex aggregation)");
    }

    @Override
    public ConstraintSet create(Arguments arguments) {
      return new Simplex();
    }
  }
}
