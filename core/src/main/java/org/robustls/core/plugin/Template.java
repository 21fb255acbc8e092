package org.robustls.core.plugin;

import java.util.Map;

/**
 * A nested spec that a plugin builds itself, several times and with changes, while it is being
 * created.
 */
public interface Template<T> {
  /** The spec as written. */
  Spec spec();

  /**
   * Builds a variant of it, whose expressions may use further names.
   *
   * @throws InvalidInputException if that is not usable
   */
  Resolved<T> build(Spec variant, Map<String, Double> names);
}
