package org.robustls.core.plugin;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Key;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.Digests;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Suggestions;

/** The catalogue of all plugins, built-in and outside. Immutable and safe to share. */
public final class Plugins {
  private final List<Path> jars;
  private final List<Kind<?>> kinds;
  private final Map<String, Provider<?>> providers;
  private final Map<Path, String> digests = new ConcurrentHashMap<>();

  private Plugins(List<Path> jars) {
    this.jars = jars;
    ClassLoader own = Plugins.class.getClassLoader();
    kinds =
        ServiceLoader.load(ExtensionPoint.class, own).stream()
            .flatMap(point -> point.get().kinds().stream())
            .sorted(Comparator.comparing(Kind::name))
            .toList();
    ClassLoader loader = PluginJars.loader(jars, own);
    try {
      providers =
          Guice.createInjector(new PluginModule(this, loader))
              .getInstance(Key.get(PluginModule.PROVIDERS));
    } catch (CreationException | LinkageError e) {
      throw new InvalidInputException(
          "cannot set up the plugins of " + jars + ": " + e.getMessage(), e);
    }
    // Now, while the files still hold the classes that were loaded.
    jars.forEach(jar -> digests.put(jar, Digests.of(jar)));
  }

  /**
   * The plugins on the class path, and those in the given jars or folders of jars.
   *
   * @throws InvalidInputException if a jar is missing or faulty, or two outside plugins share a
   *     name
   */
  public static Plugins load(Path... jarsOrFolders) {
    return new Plugins(PluginJars.expand(List.of(jarsOrFolders)));
  }

  /** The outside jars in use. */
  public List<Path> jars() {
    return jars;
  }

  /** The kinds of plugin that the modules on the class path define. */
  public List<Kind<?>> kinds() {
    return kinds;
  }

  /** The providers of a kind, by name. */
  public <T> List<Provider<T>> providers(Kind<T> kind) {
    return providers.values().stream()
        .filter(kind.providerType()::isInstance)
        .<Provider<T>>map(kind.providerType()::cast)
        .toList();
  }

  /**
   * The provider of that name, or an error that suggests one.
   *
   * @throws InvalidInputException if there is none
   */
  public <T> Provider<T> provider(Kind<T> kind, String name) {
    Provider<?> provider = providers.get(PluginModule.key(kind, name));
    if (provider == null) {
      throw Suggestions.unknown(
          kind.name(), name, providers(kind).stream().map(Provider::name).toList());
    }
    return kind.providerType().cast(provider);
  }

  /**
   * Builds the plugin of a spec.
   *
   * @throws InvalidInputException if the spec is malformed, or names an unknown plugin or a bad
   *     value
   */
  public <T> T create(Kind<T> kind, String spec) {
    return resolve(kind, Spec.parse(spec), Path::of).value();
  }

  /**
   * Builds the plugin of a spec, with its identity. The locator finds the files that it names.
   *
   * @throws InvalidInputException as {@link #create} does
   */
  public <T> Resolved<T> resolve(Kind<T> kind, Spec spec, Function<String, Path> locator) {
    return resolve(kind, spec, locator, Version.CURRENT);
  }

  /**
   * The same with the defaults of a release, such as {@code 1.0.0}, so that a spec means what it
   * meant then.
   *
   * @throws InvalidInputException as {@link #create} does
   */
  public <T> Resolved<T> resolve(
      Kind<T> kind, Spec spec, Function<String, Path> locator, String release) {
    return resolve(kind, spec, locator, release, Scope.EMPTY);
  }

  /**
   * The same, where the spec's expressions may use the names of a scope.
   *
   * @throws InvalidInputException as {@link #create} does
   */
  public <T> Resolved<T> resolve(
      Kind<T> kind, Spec spec, Function<String, Path> locator, String release, Scope scope) {
    return new Resolution(this, locator, release, scope).resolve(kind, spec);
  }

  /** The jar or folder that holds a provider, or nothing for one that ships with robustls. */
  public Optional<Path> source(Provider<?> provider) {
    Class<?> type = provider.getClass();
    return Version.origin(type)
        .filter(path -> jars.contains(path) || !type.getName().startsWith("org.robustls."));
  }

  /** Covers the provider's own jar and the plain libraries beside it, on which it may rely. */
  Optional<String> sourceDigest(Provider<?> provider) {
    return source(provider)
        .map(
            own ->
                Stream.concat(Stream.of(own), jars.stream().filter(this::isLibrary))
                    .map(path -> digests.computeIfAbsent(path, Digests::of))
                    .collect(Collectors.joining("+")));
  }

  private boolean isLibrary(Path jar) {
    return providers.values().stream()
        .noneMatch(provider -> source(provider).filter(jar::equals).isPresent());
  }

  static String describe(Class<?> type) {
    return type.getName() + Version.origin(type).map(path -> " (in " + path + ")").orElse("");
  }
}
