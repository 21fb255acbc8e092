package org.robustls.estimators;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.GeometricMedian;
import org.robustls.core.support.statistics.MagnitudeSelector;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.MEstimator;
import org.robustls.estimators.spi.RobustLoss;

/**
 * Building blocks for an estimator. No method changes its arguments, and those that take a {@link
 * DataSet} cope with offsets, collinearity and n &lt; d.
 */
public final class Toolkit {
  private Toolkit() {}

  /**
   * The middle value, or the mean of the middle two.
   *
   * @throws InvalidInputException if there are no values, or one is not finite
   */
  public static double median(double[] values) {
    return Selection.median(usable(values));
  }

  /**
   * The quantile by linear interpolation, as R computes it by default.
   *
   * @throws InvalidInputException as {@link #median} does, or if the level is outside [0, 1]
   */
  public static double quantile(double[] values, double level) {
    require(level >= 0 && level <= 1, "the level of a quantile must be from 0 to 1");
    double[] sorted = usable(values).clone();
    Arrays.sort(sorted);
    return Selection.quantileOfSorted(sorted, level);
  }

  /**
   * median|r|/0.6745, which estimates the standard deviation of normal residuals.
   *
   * @throws InvalidInputException as {@link #median} does
   */
  public static double robustScale(double[] residuals) {
    return new MagnitudeSelector(residuals.length).median(usable(residuals))
        / WorkingProblem.MAD_FACTOR;
  }

  /** The d × d matrix Σ xᵢxᵢᵀ. */
  public static double[][] gram(DataSet data) {
    return Columns.crossProducts(data.columns(), null, data.rows());
  }

  /**
   * The d × d matrix Σ wᵢxᵢxᵢᵀ.
   *
   * @throws InvalidInputException unless there is one finite weight for each row
   */
  public static double[][] gram(DataSet data, double[] weights) {
    return Columns.crossProducts(
        data.columns(), oneEach(weights, data.rows(), "weight for each row"), data.rows());
  }

  /** xᵢᵀ(XᵀX)⁺xᵢ for each row. */
  public static double[] leverages(DataSet data) {
    return new WorkingProblem(data).leverages();
  }

  /**
   * A unit eigenvector of a symmetric matrix's largest eigenvalue. Its largest entry is positive.
   *
   * @throws InvalidInputException unless the matrix is square and finite
   */
  public static double[] topEigenvector(double[][] symmetric) {
    require(symmetric.length > 0, "the matrix is empty");
    Arrays.stream(symmetric)
        .forEach(row -> oneEach(row, symmetric.length, "entry for each column"));
    return Matrices.topEigenvector(symmetric);
  }

  /**
   * The point of least total Euclidean distance from the given points.
   *
   * @throws InvalidInputException unless there are points, all finite and of one length
   */
  public static double[] geometricMedian(double[][] points) {
    require(points.length > 0, "there are no points");
    Arrays.stream(points)
        .forEach(point -> oneEach(point, points[0].length, "value for each coordinate"));
    return GeometricMedian.of(points);
  }

  /**
   * Reweighted least squares from a start, at the scale median|r|/0.6745 of each step. The fit has
   * its weights and its influence.
   *
   * @throws InvalidInputException unless the start has one finite coefficient for each feature
   */
  public static Fit reweighted(DataSet data, RobustLoss loss, double[] start) {
    return new MEstimator(
            loss,
            oneEach(start, data.dimension(), "coefficient for each feature"),
            OptionalDouble.empty())
        .fit(data);
  }

  /**
   * The same at a fixed scale.
   *
   * @throws InvalidInputException also if the scale is not positive
   */
  public static Fit reweighted(DataSet data, RobustLoss loss, double[] start, double scale) {
    require(scale > 0 && Double.isFinite(scale), "the scale must be positive");
    return new MEstimator(
            loss,
            oneEach(start, data.dimension(), "coefficient for each feature"),
            OptionalDouble.of(scale))
        .fit(data);
  }

  /**
   * Gives a fit that solves Σ ψᵢxᵢ = 0 its influence, and so its sandwich covariances. For least
   * squares, the scores ψᵢ are the residuals and their slopes are 1.
   *
   * @throws InvalidInputException unless there is one finite score and slope for each row
   */
  public static Fit withSandwich(Fit fit, DataSet data, double[] scores, double[] slopes) {
    Scores equation =
        new Scores(
            oneEach(scores, data.rows(), "score for each row").clone(),
            oneEach(slopes, data.rows(), "slope for each row").clone());
    return fit.withInfluence(
        () -> {
          WorkingProblem problem = new WorkingProblem(data);
          return Linearisation.of(problem, equation).influence(problem);
        });
  }

  private static double[] usable(double[] values) {
    require(values.length > 0 && Vectors.allFinite(values), "there must be values, all finite");
    return values;
  }

  private static double[] oneEach(double[] values, int count, String what) {
    require(
        values.length == count && Vectors.allFinite(values), "there must be one finite " + what);
    return values;
  }

  private static void require(boolean sound, String otherwise) {
    if (!sound) {
      throw new InvalidInputException(otherwise);
    }
  }
}
