package org.robustls.estimators.spi;

import java.util.Optional;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/**
 * The service type of {@link Estimator} plugins. A scenario that names a constraint set or a ridge
 * passes them on through parameters called {@code constraint} and {@code lambda}.
 */
public abstract class EstimatorProvider extends Provider<Estimator> {
  /** Declares the name, a one-line description and the parameters. */
  protected EstimatorProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }

  @Override
  protected final Optional<Deferral<Estimator>> deferral() {
    return Optional.of(DeferredEstimator::new);
  }
}
