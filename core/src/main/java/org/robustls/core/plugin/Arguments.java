package org.robustls.core.plugin;

import java.util.Map;
import java.util.Optional;

/** The checked values of a spec's parameters, defaults included. */
public final class Arguments {
  private final Map<String, Object> values;

  private final Map<String, String> written;

  private final Others others;

  /**
   * The parameters that a provider does not declare, by name: those that are numbers, and the rest.
   */
  public record Others(Map<String, Double> numbers, Map<String, String> texts) {}

  Arguments(Map<String, Object> values, Map<String, String> written, Others others) {
    this.others = others;
    this.values = values;
    this.written = written;
  }

  /**
   * A parameter's value as the spec gives it, or else its default. Of a nested plugin, that is its
   * spec.
   */
  public Optional<String> text(Parameter<?> parameter) {
    return Optional.ofNullable(written.get(parameter.name())).or(parameter::defaultText);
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

  /** Empty unless the provider {@linkplain Provider#takesOtherParameters takes any}. */
  public Others others() {
    return others;
  }
}
