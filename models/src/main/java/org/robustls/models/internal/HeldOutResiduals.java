package org.robustls.models.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.Fit;

/**
 * The quantiles of residuals that the fit has not seen, from which prediction intervals come, as in
 * conformal prediction. Least squares leaves out one row at a time, by its closed form, which also
 * serves any fit with a thousand rows for each coefficient, or with fixed effects, whose levels a
 * fold would lose. Other fits, and all with clusters, are refitted on ten folds.
 */
public final class HeldOutResiduals {
  /** With the two ends, 2,000 steps, so that the usual levels fall on them. */
  private static final int MOST_KEPT = 1999;

  private static final int FOLDS = 10;

  /** With so many rows for each coefficient, a fit has next to nothing of one row in it. */
  private static final int ROWS_ENOUGH = 1000;

  private HeldOutResiduals() {}

  /** The values at the shares k/(m + 1), for k from 1 to m; times √w under precision weights. */
  public static double[] quantiles(FitSubject subject) {
    boolean small = subject.problem().sampleSize() < (double) ROWS_ENOUGH * subject.rank();
    boolean singly =
        subject.clusters().isEmpty()
            && (small ? FitSubject.isLeastSquares(subject) : FitSubject.hasLeastSquares(subject));
    double[] residuals =
        singly || subject.absorbed().isPresent() ? leftOutSingly(subject) : byFolds(subject);
    double[] weights = subject.problem().rowWeights();
    return subject.problem().has(RowWeights.Meaning.PRECISION)
        ? grid(
            ScaledRows.times(residuals, ScaledRows.roots(weights)),
            Vectors.filled(weights.length, 1),
            subject.problem().copies())
        : grid(residuals, weights, subject.problem().copies());
  }

  private static double[] leftOutSingly(FitSubject subject) {
    double[] leverages = subject.leverages();
    double[] copies = subject.problem().copies();
    double[] residuals = subject.data().residuals(subject.fit().coefficients());
    return Vectors.generate(
        residuals.length,
        i ->
            SingletonRows.areSelfFitting(leverages[i] / copies[i])
                ? Double.NaN
                : residuals[i] / (1 - leverages[i] / copies[i]));
  }

  /**
   * A fold whose fit fails gives none. The model must still be saved; the other folds serve, or too
   * few residuals are reported.
   */
  private static double[] byFolds(FitSubject subject) {
    double[] heldOut = Vectors.filled(subject.data().rows(), Double.NaN);
    AtomicInteger done = new AtomicInteger();
    Resampling.crossValidate(
            subject.problem(),
            FOLDS,
            RandomStream.of(subject.seed(), "folds", 0),
            fold -> {
              Refit refit =
                  Refit.of(
                      subject.estimator(),
                      subject.problem().select(fold.training()),
                      RandomStream.of(subject.seed(), "fold", fold.index()));
              subject
                  .progress()
                  .update(
                      "held-out fits, for prediction intervals",
                      done.incrementAndGet(),
                      fold.count());
              return Map.entry(fold.heldOut(), refit.fit().map(Fit::coefficients));
            })
        .forEach(
            fold ->
                fold.getValue()
                    .map(subject.data()::residuals)
                    .ifPresent(
                        residuals ->
                            Arrays.stream(fold.getKey()).forEach(i -> heldOut[i] = residuals[i])));
    return heldOut;
  }

  /** Ranks are rounded outward, so that thinning never narrows an interval. */
  private static double[] grid(double[] residuals, double[] weights, double[] copies) {
    int[] order =
        IntStream.range(0, residuals.length)
            .filter(i -> Double.isFinite(residuals[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> residuals[i]))
            .mapToInt(i -> i)
            .toArray();
    double count = Vectors.sum(Vectors.gather(copies, order));
    double unit = count / Vectors.sum(Vectors.gather(weights, order));
    double[] kept = new double[(int) Math.min(MOST_KEPT, count)];
    int next = 0;
    double reached = 0;
    for (int k = 1; k <= kept.length; k++) {
      double exact = k * (count + 1) / (kept.length + 1);
      double rank = 2 * k <= kept.length ? Math.floor(exact) : Math.ceil(exact);
      while (next < order.length && reached < rank * (1 - 1e-12)) {
        reached += unit * weights[order[next++]];
      }
      kept[k - 1] = residuals[order[next - 1]];
    }
    return kept;
  }
}
