package org.robustls.estimators.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link Penalty} plugins. */
public abstract class PenaltyProvider extends Provider<Penalty> {
  /** Declares the name, a one-line description and the parameters. */
  protected PenaltyProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }
}
