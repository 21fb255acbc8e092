package org.robustls.models.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Toolkit;

/**
 * The quantiles of residuals that the fit has not seen, from which prediction intervals come, as in
 * conformal prediction. Least squares leaves out one row at a time, by its closed form; any other
 * estimator, and any fit with clusters, is refitted on ten folds.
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
    boolean small = Subjects.count(subject) < (double) ROWS_ENOUGH * subject.rank();
    boolean singly =
        subject.clusters().isEmpty()
            && (small ? Subjects.isLeastSquares(subject) : Subjects.hasLeastSquares(subject));
    double[] residuals = singly ? leftOutSingly(subject) : byFolds(subject);
    double[] weights = Subjects.weights(subject);
    return Subjects.has(subject, RowWeights.Meaning.PRECISION)
        ? grid(
            ScaledRows.times(residuals, ScaledRows.roots(weights)),
            Vectors.filled(weights.length, 1),
            Subjects.copies(subject))
        : grid(residuals, weights, Subjects.copies(subject));
  }

  private static double[] leftOutSingly(FitSubject subject) {
    double[] leverages =
        Toolkit.leverages(
            subject.weights().isEmpty()
                ? subject.data()
                : ScaledRows.of(subject.data(), ScaledRows.roots(Subjects.weights(subject))));
    double[] copies = Subjects.copies(subject);
    double[] residuals = subject.data().residuals(subject.fit().coefficients());
    return Vectors.generate(
        residuals.length,
        i ->
            SingletonRows.areSelfFitting(leverages[i] / copies[i])
                ? Double.NaN
                : residuals[i] / (1 - leverages[i] / copies[i]));
  }

  private static double[] byFolds(FitSubject subject) {
    DataSet data = subject.data();
    int n = data.rows();
    int[] groups =
        subject.clusters().isEmpty() ? IntStream.range(0, n).toArray() : subject.clusters().get(0);
    int[] order =
        RandomStream.of(subject.seed(), "folds", 0).nextPermutation(new Clusters(groups).count);
    int folds = Math.min(FOLDS, order.length);
    double[] heldOut = Vectors.filled(n, Double.NaN);
    for (int fold = 0; fold < folds && folds > 1; fold++) {
      subject.progress().update("held-out fits, for prediction intervals", fold, folds);
      int left = fold;
      int[] rows = Vectors.where(n, i -> order[groups[i]] % folds != left);
      DataSet sample = data.select(rows);
      Fit fit;
      try {
        fit =
            Subjects.fit(
                subject.estimator(),
                sample,
                Subjects.weightsOf(subject, rows),
                RandomStream.of(subject.seed(), "fold", fold));
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException e) {
        // The model must still be saved; the other folds serve, or too few residuals are reported.
        continue;
      }
      if (fit.fault(sample).isEmpty()) {
        double[] residuals = data.residuals(fit.coefficients());
        Arrays.setAll(heldOut, i -> order[groups[i]] % folds == left ? residuals[i] : heldOut[i]);
      }
    }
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
