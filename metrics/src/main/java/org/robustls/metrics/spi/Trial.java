package org.robustls.metrics.spi;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;

/** One fit, with all that a metric may know of it. */
public final class Trial {
  private final Risk risk;
  private final Supplier<DataSet> sample;
  private final Optional<Estimator> estimator;
  private final double millis;
  private final Fit fit;
  private final long seed;

  private Trial(
      Risk risk,
      Supplier<DataSet> sample,
      Optional<Estimator> estimator,
      Fit fit,
      long seed,
      double millis) {
    this.millis = millis;
    this.risk = risk;
    this.sample = sample;
    this.estimator = estimator;
    this.fit = fit;
    this.seed = seed;
  }

  /** The runner makes these; so can a test. */
  public static Trial of(Risk risk, DataSet sample, Estimator estimator, Fit fit, long seed) {
    return new Trial(risk, () -> sample, Optional.of(estimator), fit, seed, Double.NaN);
  }

  /** Of stored coefficients. The sample is drawn again only if it is asked for. */
  public static Trial ofStored(
      Risk risk, Supplier<DataSet> sample, double[] coefficients, long seed) {
    return new Trial(
        risk,
        Suppliers.memoize(sample::get),
        Optional.empty(),
        Fit.of(coefficients),
        seed,
        Double.NaN);
  }

  /** With the time that the fit took. */
  public Trial withMillis(double time) {
    return new Trial(risk, sample, estimator, fit, seed, time);
  }

  /** The milliseconds that the fit took; NaN if they are not known. */
  public double millis() {
    return millis;
  }

  /** The clean law. Its optimum is the truth. */
  public Risk risk() {
    return risk;
  }

  /** The rows that the estimator saw, contamination included. */
  public DataSet sample() {
    return sample.get();
  }

  /** The estimator. */
  public Estimator estimator() {
    return estimator.orElseThrow(
        () ->
            new IllegalStateException(
                "a metric that needs only the coefficients gets no estimator"));
  }

  /** Its result. */
  public Fit fit() {
    return fit;
  }

  /** The seed from which any randomness must come. */
  public long seed() {
    return seed;
  }

  /** θ̂ − θ*. */
  public double[] error() {
    return Vectors.minus(fit.coefficients(), risk.optimum());
  }
}
