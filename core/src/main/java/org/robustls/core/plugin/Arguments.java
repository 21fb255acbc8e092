package org.robustls.core.plugin;

import java.util.Map;
import java.util.Optional;

/** The checked values of a spec's parameters, defaults included. */
public final class Arguments {
  private final Map<String, Object> values;

  Arguments(Map<String, Object> values) {
    this.values = values;
  }

  /** The value of a parameter that is required or has a default. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "parameter '"
                        + parameter.name()
                        + "' has no value: is it declared by the provider?"));
  }

  /** The value of an optional parameter. */
  @SuppressWarnings("unchecked") // Each value was produced by the parameter of that name.
  public <T> Optional<T> find(Parameter<T> parameter) {
    return Optional.ofNullable((T) values.get(parameter.name()));
  }
}
