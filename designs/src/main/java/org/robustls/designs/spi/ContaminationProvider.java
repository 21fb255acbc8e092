package org.robustls.designs.spi;

import java.util.Optional;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;

/** The service type of {@link Contamination} plugins. */
public abstract class ContaminationProvider extends Provider<Contamination> {
  /** Declares the name, a one-line description and the parameters. */
  protected ContaminationProvider(String name, String description, Parameter<?>... parameters) {
    super(name, description, parameters);
  }

  @Override
  protected final Optional<Deferral<Contamination>> deferral() {
    return Optional.of(
        (example, ofSample) ->
            (victim, random) -> ofSample.apply(victim.original()).spoil(victim, random));
  }
}
