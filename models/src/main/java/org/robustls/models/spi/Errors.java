package org.robustls.models.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;

/**
 * A covariance of coefficients, with the name of its method and its degrees of freedom. Immutable.
 */
public final class Errors {
  /** A variance that is less of its terms keeps under three digits. */
  private static final double LEAST_SHARE = 1e-13;

  private final String label;
  private final double[][] covariance;
  private final double[] degreesOfFreedom;
  private final Optional<ToDoubleFunction<double[]>> ofContrast;
  private final List<String> warnings;

  /** For each coefficient, sorted; none unless its interval comes from them. */
  private double[][] draws = new double[0][];

  private Errors(
      String label,
      double[][] covariance,
      double[] degreesOfFreedom,
      Optional<ToDoubleFunction<double[]>> ofContrast,
      List<String> warnings) {
    this.ofContrast = ofContrast;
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
    return new Errors(
        label, Vectors.copy(covariance), degreesOfFreedom.clone(), Optional.empty(), List.of());
  }

  /**
   * With the degrees of freedom of any linear combination of the coefficients.
   *
   * @throws InvalidInputException unless the matrix is square
   */
  public static Errors of(
      String label, double[][] covariance, ToDoubleFunction<double[]> degreesOfFreedom) {
    Errors each =
        of(
            label,
            covariance,
            Arrays.stream(Vectors.diagonal(Vectors.filled(covariance.length, 1)))
                .mapToDouble(degreesOfFreedom)
                .toArray());
    return new Errors(
        label, each.covariance, each.degreesOfFreedom, Optional.of(degreesOfFreedom), List.of());
  }

  /** No standard errors, for that reason. It holds no d × d matrix. */
  public static Errors none(String why, int dimension) {
    double[][] zeros = new double[dimension][];
    Arrays.fill(zeros, new double[dimension]);
    return new Errors(
        "none: " + why, zeros, Vectors.filled(dimension, Double.NaN), Optional.empty(), List.of());
  }

  /** With one more message for the user. */
  public Errors withWarning(String text) {
    Errors warned =
        new Errors(
            label,
            covariance,
            degreesOfFreedom,
            ofContrast,
            Stream.concat(warnings.stream(), Stream.of(text)).toList());
    warned.draws = draws;
    return warned;
  }

  /**
   * With draws of each coefficient, whose quantiles give its interval and its p-value. Contrasts
   * still use the covariance.
   */
  public Errors withDraws(double[][] ofEach) {
    Errors drawn = new Errors(label, covariance, degreesOfFreedom, ofContrast, warnings);
    drawn.draws =
        Arrays.stream(ofEach)
            .map(values -> Arrays.stream(values).sorted().toArray())
            .toArray(double[][]::new);
    return drawn;
  }

  /** Those of one coefficient, sorted, if it has any. */
  public Optional<double[]> draws(int coefficient) {
    return draws.length == 0 || draws[coefficient].length == 0
        ? Optional.empty()
        : Optional.of(draws[coefficient].clone());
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

  /**
   * Those for a linear combination. Unless the method gives them, they are Welch's for the sum of
   * its terms, and at most the largest of theirs.
   */
  public double degreesOfFreedom(double[] contrast) {
    if (ofContrast.isPresent()) {
      return ofContrast.get().applyAsDouble(contrast);
    }
    int[] used = Vectors.where(contrast.length, j -> contrast[j] != 0);
    double[] terms =
        Arrays.stream(used)
            .mapToDouble(j -> contrast[j] * contrast[j] * covariance[j][j])
            .toArray();
    double total = Vectors.sum(terms);
    double[] own = Vectors.gather(degreesOfFreedom, used);
    return Math.min(
        Arrays.stream(own).max().orElse(Double.NaN),
        1
            / Vectors.sum(
                Vectors.generate(used.length, k -> Math.pow(terms[k] / total, 2) / own[k])));
  }

  /** The standard error of a linear combination; NaN if it is not known, or is lost in rounding. */
  public double standardError(double[] contrast) {
    int[] used = Vectors.where(contrast.length, j -> contrast[j] != 0);
    double variance = 0;
    double size = 0;
    for (int j : used) {
      for (int k : used) {
        double term = contrast[j] * covariance[j][k] * contrast[k];
        variance += term;
        size += Math.abs(term);
      }
    }
    return variance >= Double.MIN_NORMAL && variance > LEAST_SHARE * size
        ? Math.sqrt(variance)
        : Double.NaN;
  }

  /** Messages for the user. */
  public List<String> warnings() {
    return warnings;
  }
}
