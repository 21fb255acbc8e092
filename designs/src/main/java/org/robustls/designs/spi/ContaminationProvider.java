package org.robustls.designs.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link Contamination} plugins. */
public abstract class ContaminationProvider extends Provider<Contamination> {
  /** Declares the name, a one-line description and the parameters. */
  protected ContaminationProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }
}
