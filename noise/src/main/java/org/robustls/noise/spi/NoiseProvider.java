package org.robustls.noise.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link NoiseModel} plugins. */
public abstract class NoiseProvider extends Provider<NoiseModel> {
  /** Declares the name, a one-line description and the parameters. */
  protected NoiseProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }
}
