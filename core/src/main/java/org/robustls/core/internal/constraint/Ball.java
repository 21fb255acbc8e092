package org.robustls.core.internal.constraint;

import com.google.auto.service.AutoService;
import java.util.OptionalDouble;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.spi.ConstraintProvider;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.RidgePath;

/** The coefficients with ‖θ‖₂ ≤ radius. */
public record Ball(double radius) implements ConstraintSet {
  static final Parameter<Double> RADIUS =
      Parameter.number("radius", Range.above(0).atMost(1e100), "the largest norm allowed")
          .withDefault("1");

  @Override
  public double[] project(double[] point) {
    return Vectors.scaled(Math.min(1, radius / Vectors.norm(point)), point);
  }

  @Override
  public boolean isBounded() {
    return true;
  }

  /** The constrained solution is a ridge solution, and its norm falls as the ridge grows. */
  @Override
  public double[] leastSquares(double[][] columns, double[] target) {
    RidgePath path = new RidgePath(columns, target);
    double high = Vectors.norm(Columns.products(columns, target)) / radius + Double.MIN_NORMAL;
    double low = Double.MIN_NORMAL;
    for (int halving = 0; halving < 64; halving++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (Vectors.norm(path.at(middle)) > radius) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return project(path.at(high));
  }

  @Override
  public OptionalDouble diameter(double[][] metric) {
    return OptionalDouble.of(2 * radius * Math.sqrt(new Matrices.Spectrum(metric).largest()));
  }

  @AutoService(ConstraintProvider.class)
  public static final class Plugin extends ConstraintProvider {
    public Plugin() {
      super("ball", "Euclidean ball around zero", RADIUS);
    }

    @Override
    public ConstraintSet create(Arguments arguments) {
      return new Ball(arguments.get(RADIUS));
    }
  }
}
