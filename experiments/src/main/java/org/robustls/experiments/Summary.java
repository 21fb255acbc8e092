package org.robustls.experiments;

/**
 * The excess risk of one estimator in one cell. Failed fits are counted, and left out of the rest.
 * Not for implementing.
 */
public interface Summary {
  /** The scenario's label; may be empty. */
  String scenario();

  /** The design's spec. */
  String design();

  /** The noise's spec; empty for a population. */
  String noise();

  /** The sample size. */
  int n();

  /** The estimator's spec, as written. */
  String estimator();

  /** The fits that threw, gave no usable coefficients or ran out of time. */
  int failures();

  /** The mean excess risk. */
  double mean();

  /** The half-width of the mean's 95% Monte Carlo interval. */
  double ci95();

  /** The median excess risk. */
  double median();

  /** The 90% quantile. */
  double q90();

  /** The 99% quantile. */
  double q99();

  /** The mean of this estimator's risk minus the baseline's on the same sample. */
  double pairedDifference();

  /** The half-width of that difference's 95% interval. */
  double pairedCi95();
}
