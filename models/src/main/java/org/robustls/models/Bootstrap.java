package org.robustls.models;

import com.google.common.math.Stats;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;

/** Standard errors from resampled rows. */
record Bootstrap(Estimator estimator, DataSet data, int resamples, long seed, Progress progress) {
  /** The coefficients of one resample; none if the estimator failed on it, and then why. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Refit(double[] coefficients, String failure) {}

  Uncertainty run() {
    AtomicInteger done = new AtomicInteger();
    List<Refit> refits =
        IntStream.range(0, resamples)
            .parallel()
            .mapToObj(
                index -> {
                  Refit refit = refit(RandomStream.of(seed, "bootstrap", index));
                  progress.update("bootstrap", done.incrementAndGet(), resamples);
                  return refit;
                })
            .toList();
    List<double[]> fits =
        refits.stream().filter(refit -> refit.failure.isEmpty()).map(Refit::coefficients).toList();
    List<String> warnings =
        refits.stream()
            .filter(refit -> !refit.failure.isEmpty())
            .limit(1)
            .map(
                first ->
                    "the estimator failed on "
                        + (resamples - fits.size())
                        + " of "
                        + resamples
                        + " resamples ("
                        + first.failure
                        + "); standard errors without them may be too small")
            .toList();
    if (2 * fits.size() < resamples) {
      return new Uncertainty(
          "none: the estimator failed on most resamples", j -> Double.NaN, warnings);
    }
    String count = (fits.size() < resamples ? fits.size() + " of " : "") + resamples;
    return new Uncertainty(
        "bootstrap (" + count + " resamples of the rows, seed " + seed + ")",
        j -> deviation(fits, j),
        warnings);
  }

  private Refit refit(RandomStream random) {
    DataSet sample =
        data.select(
            IntStream.range(0, data.rows()).map(i -> random.nextInt(data.rows())).toArray());
    Fit fit;
    try {
      fit = estimator.fit(sample, random);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return new Refit(new double[0], Text.describe(e));
    }
    Optional<String> fault = fit.fault(sample);
    if (fault.isPresent()) {
      return new Refit(new double[0], "it " + fault.get());
    }
    // A resample that lacks a category says nothing about that coefficient.
    double[] coefficients = fit.coefficients();
    new Identification(sample, fit).unidentified().forEach(j -> coefficients[j] = Double.NaN);
    return new Refit(coefficients, "");
  }

  private static double deviation(List<double[]> fits, int j) {
    double[] values = fits.stream().mapToDouble(fit -> fit[j]).filter(Double::isFinite).toArray();
    double unit = Vectors.binaryUnit(values);
    return values.length < 2
        ? Double.NaN
        : unit * Stats.of(Vectors.scaled(1 / unit, values)).sampleStandardDeviation();
  }
}
