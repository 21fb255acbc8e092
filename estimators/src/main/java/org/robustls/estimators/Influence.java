package org.robustls.estimators;

import java.util.Arrays;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;

/**
 * Each row's first-order effect on each coefficient: the fit's error is about the sum of these over
 * the rows. Sandwich covariances are built from it. Immutable.
 */
public final class Influence {
  private final double[][] effects;
  private final double[] leverages;

  private Influence(double[][] effects, double[] leverages) {
    this.effects = effects;
    this.leverages = leverages;
  }

  /**
   * From one array of n effects for each coefficient, and the rows' leverages. For least squares,
   * row i's effects are (XᵀX)⁻¹xᵢrᵢ. The arrays are shared, so never write to them afterwards.
   *
   * @throws InvalidInputException if the lengths differ, or a leverage is outside [0, 1)
   */
  public static Influence of(double[][] effects, double[] leverages) {
    if (Arrays.stream(effects).anyMatch(column -> column.length != leverages.length)
        || !Arrays.stream(leverages).allMatch(leverage -> leverage >= 0 && leverage < 1)) {
      throw new InvalidInputException(
          "an influence needs, for each row, one effect on each coefficient and a leverage from 0"
              + " to below 1");
    }
    return new Influence(effects.clone(), leverages);
  }

  /** The number of rows, n. */
  public int rows() {
    return leverages.length;
  }

  /** The number of coefficients, d. */
  public int dimension() {
    return effects.length;
  }

  /** Each row's effect on one coefficient. */
  public double[] on(int coefficient) {
    return effects[coefficient].clone();
  }

  /** How far each row pulls the fit to itself, which shrinks its effect below the true one. */
  public double[] leverages() {
    return leverages.clone();
  }

  /**
   * The sum of the rows' outer products, each over (1 − leverage) to this power: 0 for HC0, 2 for
   * HC3.
   */
  public double[][] covariance(double power) {
    return covariance(power, Vectors.filled(rows(), 1));
  }

  /** The same, when each row stands for so many. */
  public double[][] covariance(double power, double[] copies) {
    return Columns.crossProducts(
        effects,
        Vectors.generate(rows(), i -> copies[i] * Math.pow(1 - leverages[i], -power)),
        rows());
  }
}
