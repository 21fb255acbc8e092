package org.robustls.estimators.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link TruncationFunction} plugins. */
public abstract class TruncationProvider extends Provider<TruncationFunction> {
  /** Declares the name, a one-line description and the parameters. */
  protected TruncationProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }
}
