package org.robustls.designs.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link Design} plugins. */
public abstract class DesignProvider extends Provider<Design> {
  /** Declares the name, a one-line description and the parameters. */
  protected DesignProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }
}
