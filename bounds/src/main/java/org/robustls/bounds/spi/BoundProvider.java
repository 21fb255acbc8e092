package org.robustls.bounds.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link RiskBound} plugins. */
public abstract class BoundProvider extends Provider<RiskBound> {
  /** Declares the name, a one-line description and the parameters. */
  protected BoundProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }

  /**
   * True if its parameters describe the problem, so that its defaults say nothing about a design.
   * {@code bound} then gives a value only when it is called by name.
   */
  public boolean needsArguments() {
    return false;
  }
}
