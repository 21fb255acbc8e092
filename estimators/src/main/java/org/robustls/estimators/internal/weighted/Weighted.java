package org.robustls.estimators.internal.weighted;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Influence;
import org.robustls.estimators.spi.Estimator;

/** The ways in which a weighted fit is had from an estimator of plain rows. */
public final class Weighted {
  /** 400 MB of repeated rows. */
  private static final double MOST_CELLS = 5e7;

  private Weighted() {}

  /** On rows times √w. Their least-squares coefficients are the weighted ones. */
  public static Fit byRoots(
      Estimator estimator, DataSet data, double[] weights, RandomStream random) {
    return estimator.fit(ScaledRows.of(data, ScaledRows.roots(weights)), random);
  }

  /**
   * For an estimator that aims at the least-squares coefficients, and tunes itself to the sample's
   * size. A sampling weight must not pass for more rows, so only frequencies are repeated.
   */
  public static Fit aimingAtMean(
      Estimator estimator, DataSet data, RowWeights weights, RandomStream random) {
    return weights.meaning() == RowWeights.Meaning.FREQUENCY
        ? byRepeating(estimator, data, weights, random)
        : byRoots(estimator, data, masses(data, weights), random);
  }

  /** Precisions as they are, since they set the unit of σ; the others at a mean of 1. */
  public static double[] masses(DataSet data, RowWeights weights) {
    return weights.meaning() == RowWeights.Meaning.PRECISION
        ? weights.of(data)
        : ScaledRows.withMeanOne(weights.of(data));
  }

  public static boolean canRepeat(DataSet data, RowWeights weights) {
    return weights.meaning() == RowWeights.Meaning.FREQUENCY
        && weights.count() * (data.dimension() + 1) <= MOST_CELLS;
  }

  public static Fit byRepeating(
      Estimator estimator, DataSet data, RowWeights weights, RandomStream random) {
    if (!canRepeat(data, weights)) {
      throw new InvalidInputException(
          Text.format(
              "this estimator repeats the rows, and %,.0f rows of %d columns are beyond its limit"
                  + " of 50 million cells. Use ols, which it nears at such a size.",
              weights.count(), data.dimension() + 1));
    }
    double[] counts = weights.of(data);
    int[] rows = ScaledRows.repeated(counts, (int) weights.count());
    int[] firsts = Vectors.where(rows.length, k -> k == 0 || rows[k] != rows[k - 1]);
    Fit whole = estimator.fit(data.select(rows), random);
    Fit fit =
        whole.weights().map(all -> whole.withWeights(Vectors.gather(all, firsts))).orElse(whole);
    return whole
        .sandwichMethod()
        .map(
            method ->
                fit.withSandwich(method, () -> whole.sandwich().orElseThrow())
                    .withInfluence(
                        () ->
                            changed(
                                whole.influence().orElseThrow(),
                                values -> Vectors.gather(values, firsts))))
        .orElse(fit);
  }

  /** For a fit whose influence is that of one copy of each row: its sandwich counts them all. */
  public static Fit perCopy(Fit fit, DataSet data, RowWeights weights) {
    if (weights.meaning() != RowWeights.Meaning.FREQUENCY || fit.sandwichMethod().isEmpty()) {
      return fit;
    }
    double[] counts = weights.of(data);
    return fit.withSandwich(
        "sandwich (HC3)", () -> fit.influence().orElseThrow().covariance(2, counts));
  }

  private static Influence changed(Influence influence, UnaryOperator<double[]> change) {
    return Influence.of(
        IntStream.range(0, influence.dimension())
            .mapToObj(influence::on)
            .map(change)
            .toArray(double[][]::new),
        change.apply(influence.leverages()));
  }
}
