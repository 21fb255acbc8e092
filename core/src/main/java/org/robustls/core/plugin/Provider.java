package org.robustls.core.plugin;

import java.util.List;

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

  /** Specs that the contract checks try. Override it if a parameter is required. */
  public List<String> examples() {
    return List.of(name);
  }
}
