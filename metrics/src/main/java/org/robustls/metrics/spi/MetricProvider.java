package org.robustls.metrics.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link Metric} plugins. */
public abstract class MetricProvider extends Provider<Metric> {
  /** Declares the name, a one-line description and the parameters. */
  protected MetricProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }
}
