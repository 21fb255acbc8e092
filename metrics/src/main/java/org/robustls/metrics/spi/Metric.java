package org.robustls.metrics.spi;

import java.util.List;
import java.util.OptionalDouble;
import org.robustls.core.plugin.Kind;

/**
 * Something measured on each fit of a suite, and summarised over a cell's replications. Must be
 * immutable.
 */
@FunctionalInterface
public interface Metric {
  /** The kind under which metrics are catalogued. */
  Kind<Metric> KIND = new Kind<>("metric", MetricProvider.class);

  /**
   * Usually one number. None leaves this fit out of the summary, and so does one that is not
   * finite.
   */
  double[] measure(Trial trial);

  /** From at least one fit's numbers. By default, the mean of the first. */
  default List<Estimate> summarise(List<double[]> measures) {
    return List.of(Estimate.meanOf(measures, 0));
  }

  /** The best possible value, by which tables mark a winner. By default there is none. */
  default OptionalDouble ideal() {
    return OptionalDouble.empty();
  }

  /**
   * Whether it uses no more of a fit than its coefficients. It is then measured from the stored
   * ones, so adding it to a suite refits nothing. Its trial has the risk and the sample, but no
   * estimator.
   */
  default boolean needsOnlyCoefficients() {
    return false;
  }
}
