package org.robustls.core.spi;

import java.util.OptionalDouble;
import org.robustls.core.plugin.Kind;
import org.robustls.core.support.arrays.Vectors;

/** A closed convex set Θ of coefficients, defined in every dimension. Must be immutable. */
public interface ConstraintSet {
  /** The kind under which constraint sets are catalogued. */
  Kind<ConstraintSet> KIND = new Kind<>("constraint", ConstraintProvider.class);

  /** The nearest point of the set, as a new array. */
  double[] project(double[] point);

  /** Whether the set is bounded. */
  boolean isBounded();

  /** Whether a point is in the set, up to rounding. */
  default boolean contains(double[] point) {
    return Vectors.norm(Vectors.minus(point, project(point))) <= 1e-9 * Vectors.norm(point);
  }

  /**
   * Minimises ‖target − Σ θⱼ·columns[j]‖² over the set, for independent columns. The default needs
   * only {@link #project}; the built-in sets solve it exactly.
   */
  default double[] leastSquares(double[][] columns, double[] target) {
    return ProjectedGradient.solve(this, columns, target);
  }

  /** An upper bound on the set's diameter in the norm √(vᵀ·metric·v), if one is known. */
  default OptionalDouble diameter(double[][] metric) {
    return OptionalDouble.empty();
  }
}
