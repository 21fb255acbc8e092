package org.robustls.experiments;

import java.util.List;
import java.util.Map;
import org.robustls.metrics.spi.Estimate;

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

  /** The contamination's spec; empty for clean samples. */
  default String contamination() {
    return "";
  }

  /** The estimator's name in tables and plots: its label, or else its spec. */
  default String label() {
    return estimator();
  }

  /** The number of fits that gave a warning. */
  default int warnings() {
    return 0;
  }

  /** The first warning of each kind, the commonest first. */
  default List<String> warningTexts() {
    return List.of();
  }

  /** The suite's metrics, by their names in {@code metrics.csv}. */
  default Map<String, Estimate> metrics() {
    return Map.of();
  }
}
