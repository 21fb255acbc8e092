package org.robustls.estimators;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;

/**
 * Each row's first-order effect on each coefficient: the fit's error is about the sum of these over
 * the rows. Sandwich covariances are built from it. Immutable.
 */
public final class Influence {
  private final int dimension;
  private final IntFunction<double[]> effects;
  private final Function<double[], double[][]> outerProducts;
  private final double[] leverages;

  private Influence(
      int dimension,
      IntFunction<double[]> effects,
      Function<double[], double[][]> outerProducts,
      double[] leverages) {
    this.dimension = dimension;
    this.effects = effects;
    this.outerProducts = outerProducts;
    this.leverages = leverages;
  }

  /**
   * From one array of n effects for each coefficient, and the rows' leverages. For least squares,
   * row i's effects are (XᵀX)⁻¹xᵢrᵢ. The arrays are shared, so never write to them afterwards.
   *
   * @throws InvalidInputException if the lengths differ, or a leverage is outside [0, 1)
   */
  public static Influence of(double[][] effects, double[] leverages) {
    require(Arrays.stream(effects).allMatch(column -> column.length == leverages.length));
    double[][] all = effects.clone();
    return onDemand(
        all.length,
        j -> all[j].clone(),
        weights -> Columns.crossProducts(all, weights, leverages.length),
        leverages);
  }

  /**
   * The same without holding n × d numbers, as a factor of many levels needs.
   *
   * @param effects gives those on one coefficient, in a new array
   * @param outerProducts gives the sum of the rows' outer products under the given weights
   * @throws InvalidInputException if a leverage is outside [0, 1)
   */
  public static Influence onDemand(
      int dimension,
      IntFunction<double[]> effects,
      Function<double[], double[][]> outerProducts,
      double[] leverages) {
    require(Arrays.stream(leverages).allMatch(leverage -> leverage >= 0 && leverage < 1));
    return new Influence(dimension, effects, outerProducts, leverages);
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new InvalidInputException(
          "an influence needs, for each row, one effect on each coefficient and a leverage from 0"
              + " to below 1");
    }
  }

  /** The number of rows, n. */
  public int rows() {
    return leverages.length;
  }

  /** The number of coefficients, d. */
  public int dimension() {
    return dimension;
  }

  /** Each row's effect on one coefficient. */
  public double[] on(int coefficient) {
    return effects.apply(coefficient);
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
    return outerProducts.apply(
        Vectors.generate(
            rows(), i -> power == 0 ? copies[i] : copies[i] * Math.pow(1 - leverages[i], -power)));
  }
}
