package org.robustls.models;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.ColumnSpace;
import org.robustls.estimators.spi.Estimator;

/** The standard error of each coefficient, and the name of the method behind them. */
record Uncertainty(String method, IntToDoubleFunction standardError) {
  static Uncertainty none(String why) {
    return new Uncertainty("none: " + why, j -> Double.NaN);
  }

  static Uncertainty sandwich(double[][] covariance) {
    return new Uncertainty("sandwich (HC3)", j -> Math.sqrt(covariance[j][j]));
  }

  /** Resamples rows. A resample that lacks a category says nothing about that coefficient. */
  static Uncertainty bootstrap(
      Estimator estimator, DataSet data, int resamples, long seed, Progress progress) {
    AtomicInteger done = new AtomicInteger();
    List<double[]> fits =
        IntStream.range(0, resamples)
            .parallel()
            .mapToObj(
                index -> {
                  RandomStream random = RandomStream.of(seed, "bootstrap", index);
                  DataSet sample =
                      data.select(
                          IntStream.range(0, data.rows())
                              .map(i -> random.nextInt(data.rows()))
                              .toArray());
                  double[] coefficients = estimator.fit(sample, random).coefficients();
                  progress.update("bootstrap", done.incrementAndGet(), resamples);
                  new ColumnSpace(sample)
                      .dependencies().stream()
                          .flatMapToInt(Arrays::stream)
                          .forEach(j -> coefficients[j] = Double.NaN);
                  return coefficients;
                })
            .toList();
    return new Uncertainty(
        "bootstrap (" + resamples + " resamples of the rows, seed " + seed + ")",
        j -> {
          double[] values =
              fits.stream().mapToDouble(fit -> fit[j]).filter(Double::isFinite).toArray();
          return values.length < 2 ? Double.NaN : Math.sqrt(Stats.of(values).sampleVariance());
        });
  }
}
