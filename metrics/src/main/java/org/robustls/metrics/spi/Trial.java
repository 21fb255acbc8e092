package org.robustls.metrics.spi;

import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;

/** One fit, with all that a metric may know of it. */
public final class Trial {
  private final Risk risk;
  private final DataSet sample;
  private final Estimator estimator;
  private final Fit fit;
  private final long seed;

  private Trial(Risk risk, DataSet sample, Estimator estimator, Fit fit, long seed) {
    this.risk = risk;
    this.sample = sample;
    this.estimator = estimator;
    this.fit = fit;
    this.seed = seed;
  }

  /** The runner makes these; so can a test. */
  public static Trial of(Risk risk, DataSet sample, Estimator estimator, Fit fit, long seed) {
    return new Trial(risk, sample, estimator, fit, seed);
  }

  /** The clean law. Its optimum is the truth. */
  public Risk risk() {
    return risk;
  }

  /** The rows that the estimator saw, contamination included. */
  public DataSet sample() {
    return sample;
  }

  /** The estimator. */
  public Estimator estimator() {
    return estimator;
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
