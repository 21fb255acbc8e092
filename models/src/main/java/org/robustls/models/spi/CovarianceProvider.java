package org.robustls.models.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link Covariance} plugins. */
public abstract class CovarianceProvider extends Provider<Covariance> {
  /** Declares the name, a one-line description and the parameters. */
  protected CovarianceProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }
}
