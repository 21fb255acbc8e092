package org.robustls.designs;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.Quadratic;
import org.robustls.designs.internal.CompletedMoments;
import org.robustls.designs.internal.DesignKinds;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.Moments;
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
  private final Supplier<double[][]> root;
  private final Optional<ToDoubleFunction<double[]>> squaredNorm;
  private final double[] optimum;
  private final double[] gradient;
  private final double approximation;

  private Risk(Design design, NoiseModel noise, double lambda, @Nullable ConstraintSet constraint) {
    this.design = design;
    this.noise = noise;
    this.lambda = lambda;
    this.constraint = constraint;
    double[] best = design.bestCoefficients(noise);
    if (best.length != design.dimension() || !Vectors.allFinite(best)) {
      throw malformed();
    }
    squaredNorm = design.squaredNorm();
    root = Suppliers.memoize(() -> rootOf(design));
    if (squaredNorm.isEmpty()) {
      // Now, so that a faulty design is refused before any work.
      gramRoot();
    }
    if (lambda == 0 && constraint == null) {
      optimum = best;
      approximation = 0;
      gradient = new double[best.length];
    } else {
      double[][] columns = Vectors.transpose(root.get());
      optimum =
          new Quadratic(columns, Vectors.times(root.get(), best)).minimise(lambda, constraint);
      double[] bias = Vectors.times(root.get(), Vectors.minus(optimum, best));
      approximation = Vectors.dot(bias, bias);
      gradient =
          constraint == null
              ? new double[best.length]
              : Vectors.scaled(2, Vectors.step(Vectors.times(columns, bias), lambda, optimum));
    }
  }

  private static double[][] rootOf(Design design) {
    double[][] columns = design.gramRoot().orElseGet(() -> Matrices.root(design.gram()));
    if (columns.length != design.dimension()) {
      throw malformed();
    }
    return Vectors.transpose(columns);
  }

  private static InvalidInputException malformed() {
    return new InvalidInputException(
        "the design's best coefficients and Gram matrix must be finite and have its dimension");
  }

  /**
   * Without a penalty or a constraint.
   *
   * @throws InvalidInputException if λ is negative, or the design's θ* or Q is malformed
   */
  public static Risk of(Design design, NoiseModel noise) {
    return new Risk(design, noise, 0, null);
  }

  /**
   * With a ridge penalty λ ≥ 0 and a set Θ; null stands for all coefficients.
   *
   * @throws InvalidInputException if λ is negative, or the design's θ* or Q is malformed
   */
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
   *
   * @throws InvalidInputException unless there is one coefficient for each feature
   */
  public double excess(double[] coefficients) {
    if (coefficients.length != optimum.length) {
      throw new InvalidInputException(
          "expected " + optimum.length + " coefficients, got " + coefficients.length);
    }
    double[] error = Vectors.minus(coefficients, optimum);
    return squaredNorm(error) + lambda * Vectors.dot(error, error) + Vectors.dot(gradient, error);
  }

  private double squaredNorm(double[] error) {
    if (squaredNorm.isPresent()) {
      return squaredNorm.get().applyAsDouble(error);
    }
    double[] fitted = Vectors.times(root.get(), error);
    return Vectors.dot(fitted, fitted);
  }

  /** What the design declares of its moments, completed from its table or from a large sample. */
  public Moments moments() {
    return new CompletedMoments(this);
  }

  /** Rows that stand for the distribution: its table, or else always the same large sample. */
  public DataSet representativeRows() {
    return design
        .population()
        .orElseGet(
            () ->
                design.sample(
                    DesignKinds.largeSample(design.dimension()),
                    noise,
                    RandomStream.of(1, "constants", 0)));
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
    return Vectors.copy(root.get());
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
