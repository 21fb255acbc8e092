package org.robustls.core.plugin;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.robustls.core.DataSet;

/**
 * Names, describes and creates a plugin. Extend the subclass for a kind, such as {@code
 * EstimatorProvider}, and register it with {@link java.util.ServiceLoader} under that subclass. A
 * field of type {@link Plugins} marked {@code @Inject} is filled in before the first use.
 */
public abstract class Provider<T> {
  private final String name;
  private final String description;
  private final List<Parameter<?>> parameters;

  /** Declares a name (lower case, digits, hyphens), a one-line description and the parameters. */
  protected Provider(String name, String description, Parameter<?>... parameters) {
    if (!name.matches("[a-z][a-z0-9-]*")) {
      throw new IllegalArgumentException(
          "the plugin name '" + name + "' must be lower-case letters, digits and hyphens");
    }
    this.name = name;
    this.description = description;
    this.parameters = List.of(parameters);
  }

  /** The name that specs use. */
  public final String name() {
    return name;
  }

  /** What it is, in one line. */
  public final String description() {
    return description;
  }

  /** Its parameters. */
  public final List<Parameter<?>> parameters() {
    return parameters;
  }

  /** Whether it has a parameter of that name. */
  public final boolean accepts(String parameter) {
    return parameters.stream().anyMatch(declared -> declared.name().equals(parameter));
  }

  /** Builds the plugin. Throw {@code InvalidInputException} for values that do not go together. */
  public abstract T create(Arguments arguments);

  /**
   * Whether a spec may hold parameters that it does not declare. {@link Arguments#others} has them.
   */
  public boolean takesOtherParameters() {
    return false;
  }

  /** For a kind whose plugins see a sample, so that their numbers may be expressions in it. */
  protected Optional<Deferral<T>> deferral() {
    return Optional.empty();
  }

  /** Makes one plugin of many that are each built for their own sample. */
  @FunctionalInterface
  protected interface Deferral<T> {
    /** The example was built with made-up values, and shows what does not depend on them. */
    T of(T example, Function<DataSet, T> ofSample);
  }

  /** Specs that the contract checks try. Override it if a parameter is required. */
  public List<String> examples() {
    return List.of(name);
  }
}
