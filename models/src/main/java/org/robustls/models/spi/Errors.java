package org.robustls.models.spi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.linear.Vectors;

/**
 * A covariance of coefficients, with the name of its method and its degrees of freedom. Immutable.
 */
public final class Errors {
  private final String label;
  private final double[][] covariance;
  private final double[] degreesOfFreedom;
  private final List<String> warnings;

  private Errors(
      String label, double[][] covariance, double[] degreesOfFreedom, List<String> warnings) {
    this.label = label;
    this.covariance = covariance;
    this.degreesOfFreedom = degreesOfFreedom;
    this.warnings = warnings;
  }

  /**
   * With the same degrees of freedom for every coefficient; infinite ones give normal intervals.
   * NaN marks what is not known.
   *
   * @throws InvalidInputException unless the matrix is square
   */
  public static Errors of(String label, double[][] covariance, double degreesOfFreedom) {
    return of(label, covariance, Vectors.filled(covariance.length, degreesOfFreedom));
  }

  /**
   * With each coefficient's own degrees of freedom.
   *
   * @throws InvalidInputException unless the matrix is square, with as many rows as there are of
   *     these
   */
  public static Errors of(String label, double[][] covariance, double[] degreesOfFreedom) {
    int d = degreesOfFreedom.length;
    if (covariance.length != d || Arrays.stream(covariance).anyMatch(row -> row.length != d)) {
      throw new InvalidInputException("the covariance '" + label + "' is not " + d + " by " + d);
    }
    return new Errors(label, Vectors.copy(covariance), degreesOfFreedom.clone(), List.of());
  }

  /** With one more message for the user. */
  public Errors withWarning(String text) {
    return new Errors(
        label,
        covariance,
        degreesOfFreedom,
        Stream.concat(warnings.stream(), Stream.of(text)).toList());
  }

  /** The method, as it is shown beside the standard errors. */
  public String label() {
    return label;
  }

  /** The d × d matrix. */
  public double[][] covariance() {
    return Vectors.copy(covariance);
  }

  /** The number of coefficients, d. */
  public int dimension() {
    return covariance.length;
  }

  /** The root of one variance; NaN unless that is positive and has its digits. */
  public double standardError(int coefficient) {
    double variance = covariance[coefficient][coefficient];
    return variance >= Double.MIN_NORMAL && Double.isFinite(variance)
        ? Math.sqrt(variance)
        : Double.NaN;
  }

  /** Those of the t distribution for one coefficient. */
  public double degreesOfFreedom(int coefficient) {
    return degreesOfFreedom[coefficient];
  }

  /** Messages for the user. */
  public List<String> warnings() {
    return warnings;
  }
}
