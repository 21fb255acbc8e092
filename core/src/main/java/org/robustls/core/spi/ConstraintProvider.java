package org.robustls.core.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link ConstraintSet} plugins. */
public abstract class ConstraintProvider extends Provider<ConstraintSet> {
  /** Declares the name, a one-line description and the parameters. */
  protected ConstraintProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }
}
