package org.robustls.testkit;

import java.util.function.BiConsumer;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;

/**
 * The checks that every plugin of one kind must pass. A module that defines a kind registers its
 * contract with {@link java.util.ServiceLoader}.
 *
 * @param <T> what the kind's providers create
 */
public interface Contract<T> {
  /** The kind that it is about. */
  Kind<T> kind();

  /** Hands each check to {@code checks}, with its name. A check fails by throwing. */
  void check(T plugin, Plugins plugins, BiConsumer<String, Runnable> checks);
}
