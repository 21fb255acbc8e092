package org.robustls.core.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.robustls.core.InvalidInputException;
import org.slf4j.LoggerFactory;

/** Binds every provider that {@link ServiceLoader} finds, under the key "kind/name". */
final class PluginModule extends AbstractModule {
  static final TypeLiteral<Map<String, Provider<?>>> PROVIDERS = new TypeLiteral<>() {};

  private final Plugins plugins;
  private final Map<String, Provider<?>> providers = new TreeMap<>();

  PluginModule(Plugins plugins, ClassLoader loader) {
    this.plugins = plugins;
    for (Kind<?> kind : plugins.kinds()) {
      try {
        ServiceLoader.load(kind.providerType(), loader).forEach(provider -> add(kind, provider));
      } catch (ServiceConfigurationError | LinkageError e) {
        throw new InvalidInputException(
            "cannot load the "
                + kind.name()
                + " plugins of "
                + PluginJars.registering(kind.providerType(), plugins.jars())
                + ": "
                + e.getMessage()
                + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
            e);
      }
    }
  }

  static String key(Kind<?> kind, String name) {
    return kind.name() + "/" + name;
  }

  private void add(Kind<?> kind, Provider<?> provider) {
    Provider<?> other = providers.putIfAbsent(key(kind, provider.name()), provider);
    if (other == null) {
      return;
    }
    boolean outside = plugins.source(provider).isPresent();
    if (outside == plugins.source(other).isPresent()) {
      throw new InvalidInputException(
          "two "
              + kind.name()
              + " plugins are named '"
              + provider.name()
              + "': "
              + Plugins.describe(other.getClass())
              + " and "
              + Plugins.describe(provider.getClass())
              + ". Rename or remove one.");
    }
    // A new built-in must not change what a user's suites and scripts run.
    Provider<?> winner = outside ? provider : other;
    providers.put(key(kind, provider.name()), winner);
    LoggerFactory.getLogger(Plugins.class)
        .warn(
            "the {} '{}' is {}, which takes the place of the built-in one; rename it to use both",
            kind.name(),
            provider.name(),
            Plugins.describe(winner.getClass()));
  }

  @Override
  protected void configure() {
    binder().requireExplicitBindings();
    bind(Plugins.class).toInstance(plugins);
    MapBinder<String, Provider<?>> catalogue =
        MapBinder.newMapBinder(
            binder(), new TypeLiteral<String>() {}, new TypeLiteral<Provider<?>>() {});
    providers.forEach((key, provider) -> catalogue.addBinding(key).toInstance(provider));
  }
}
