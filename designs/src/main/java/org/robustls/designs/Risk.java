package org.robustls.designs;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.linear.Matrices;
import org.robustls.core.internal.linear.Quadratic;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.designs.internal.PopulationDesign;
import org.robustls.designs.spi.Design;
import org.robustls.noise.spi.NoiseModel;

/**
 * The ridge risk R(θ) + λ‖θ‖² of a design and a noise, and its minimum over a set Θ. Every
 * coefficient is penalised and constrained, as in the paper.
 */
public final class Risk {
  private final Design design;
  private final NoiseModel noise;
  private final double lambda;
  private final @Nullable ConstraintSet constraint;
  private final double[][] root;
  private final double[] optimum;
  private final double[] gradient;
  private final double approximation;

  private Risk(Design design, NoiseModel noise, double lambda, @Nullable ConstraintSet constraint) {
    this.design = design;
    this.noise = noise;
    this.lambda = lambda;
    this.constraint = constraint;
    double[] best = design.bestCoefficients(noise);
    double[][] columns =
        design instanceof PopulationDesign table ? table.gramRoot() : Matrices.root(design.gram());
    if (best.length != design.dimension()
        || columns.length != best.length
        || !Vectors.allFinite(best)) {
      throw new InvalidInputException(
          "the design's best coefficients and Gram matrix must be finite and have its dimension");
    }
    root = Vectors.transpose(columns);
    boolean free = lambda == 0 && constraint == null;
    optimum =
        free
            ? best
            : new Quadratic(columns, Vectors.times(root, best)).minimise(lambda, constraint);
    double[] bias = Vectors.times(root, Vectors.minus(optimum, best));
    approximation = Vectors.dot(bias, bias);
    gradient =
        constraint == null
            ? new double[best.length]
            : Vectors.scaled(2, Vectors.step(Vectors.times(columns, bias), lambda, optimum));
  }

  /** Without a penalty or a constraint. */
  public static Risk of(Design design, NoiseModel noise) {
    return new Risk(design, noise, 0, null);
  }

  /** With a ridge penalty λ ≥ 0 and a set Θ; null stands for all coefficients. */
  public static Risk of(
      Design design, NoiseModel noise, double lambda, @Nullable ConstraintSet constraint) {
    if (!(lambda >= 0 && Double.isFinite(lambda))) {
      throw new InvalidInputException("lambda must be a number >= 0, not " + lambda);
    }
    return new Risk(design, noise, lambda, constraint);
  }

  /**
   * The ridge risk of θ minus the least one in Θ, expanded around that optimum so that nothing
   * cancels.
   */
  public double excess(double[] coefficients) {
    if (coefficients.length != optimum.length) {
      throw new InvalidInputException(
          "expected " + optimum.length + " coefficients, got " + coefficients.length);
    }
    double[] error = Vectors.minus(coefficients, optimum);
    double[] fitted = Vectors.times(root, error);
    return Vectors.dot(fitted, fitted)
        + lambda * Vectors.dot(error, error)
        + Vectors.dot(gradient, error);
  }

  /** The minimiser θ̃ of the ridge risk in Θ. */
  public double[] optimum() {
    return optimum.clone();
  }

  /** The mean squared error of θ̃, without the penalty. */
  public double errorAtOptimum() {
    return design.bestRisk(noise) + approximation;
  }

  /** The gradient of the ridge risk at θ̃; zero unless the constraint binds. */
  public double[] gradientAtOptimum() {
    return gradient.clone();
  }

  /** The rows of a matrix R with RᵀR = Q, as many as Q has rank. */
  public double[][] gramRoot() {
    return Vectors.copy(root);
  }

  /** The design. */
  public Design design() {
    return design;
  }

  /** The noise. */
  public NoiseModel noise() {
    return noise;
  }

  /** The ridge penalty. */
  public double lambda() {
    return lambda;
  }

  /** The set Θ, unless it is the whole space. */
  public Optional<ConstraintSet> constraint() {
    return Optional.ofNullable(constraint);
  }
}
