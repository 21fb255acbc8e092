package org.robustls.estimators.spi;

import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link RobustLoss} plugins. */
public abstract class LossProvider extends Provider<RobustLoss> {
  /** Declares the name, a one-line description and the parameters. */
  protected LossProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }
}
