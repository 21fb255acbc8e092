package org.robustls.core.plugin;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.Digests;
import org.robustls.core.support.text.Suggestions;

/** The building of one spec and those nested in it. */
final class Resolution {
  private static final int MAX_DEPTH = 16;

  private final Plugins plugins;
  private final Function<String, Path> locator;
  private final Map<String, Path> files = new TreeMap<>();
  private final NavigableSet<String> sources = new TreeSet<>();
  private final String release;
  private int depth;

  Resolution(Plugins plugins, Function<String, Path> locator, String release) {
    this.release = release;
    this.plugins = plugins;
    this.locator = locator;
  }

  <T> Resolved<T> resolve(Kind<T> kind, Spec spec) {
    Parameter.Parsed<T> built = build(kind, spec);
    return new Resolved<>(
        built.value(),
        built.canonical(),
        Collections.unmodifiableNavigableSet(sources),
        Collections.unmodifiableMap(files));
  }

  <T> Parameter.Parsed<T> plugin(Kind<T> kind, String text) {
    if (++depth > MAX_DEPTH) {
      throw new InvalidInputException("is nested more than " + MAX_DEPTH + " deep");
    }
    try {
      return build(kind, Spec.parse(text));
    } catch (InvalidInputException e) {
      throw e.at("is not usable");
    } finally {
      depth--;
    }
  }

  Parameter.Parsed<Path> file(String text) {
    Path file;
    try {
      file = locator.apply(text).normalize();
    } catch (InvalidPathException e) {
      throw new InvalidInputException("is no file name: " + e.getReason(), e);
    }
    files.put(text, file);
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException("names " + file + ", which is not a file");
    }
    return new Parameter.Parsed<>(file, Digests.of(file));
  }

  private <T> Parameter.Parsed<T> build(Kind<T> kind, Spec spec) {
    Provider<T> provider = plugins.provider(kind, spec.name());
    plugins.sourceDigest(provider).ifPresent(sources::add);
    for (String key : spec.values().keySet()) {
      if (!provider.accepts(key)) {
        throw Suggestions.unknown(
                "parameter", key, provider.parameters().stream().map(Parameter::name).toList())
            .at(spec.name());
      }
    }
    Map<String, Object> values = new HashMap<>();
    Map<String, String> canonical = new TreeMap<>();
    for (Parameter<?> parameter : provider.parameters()) {
      try {
        read(parameter, spec, values, canonical);
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            spec.name() + ": " + parameter.name() + " " + e.getMessage(), e);
      }
    }
    try {
      T plugin =
          requireNonNull(
              provider.create(new Arguments(values, spec.values())), "create returned null");
      return new Parameter.Parsed<>(plugin, new Spec(spec.name(), canonical).nested());
    } catch (InvalidInputException e) {
      throw e.at(spec.name());
    } catch (RuntimeException | LinkageError | AssertionError e) {
      throw new InvalidInputException(
          Plugins.describe(provider.getClass())
              + " failed to create "
              + kind.name()
              + " '"
              + spec.name()
              + "': "
              + e,
          e);
    }
  }

  private void read(
      Parameter<?> parameter,
      Spec spec,
      Map<String, Object> values,
      Map<String, String> canonical) {
    String text = spec.values().get(parameter.name());
    if (text == null && parameter.isRequired()) {
      throw new InvalidInputException(
          "is required: " + parameter.meaning() + " (" + parameter.accepts() + ")");
    }
    Optional<Parameter.Parsed<?>> fallback =
        parameter.defaultIn(release).map(written -> parameter.parse(written, this));
    if (text == null) {
      fallback.ifPresent(parsed -> values.put(parameter.name(), parsed.value()));
      return;
    }
    Parameter.Parsed<?> given = parameter.parse(text, this);
    values.put(parameter.name(), given.value());
    if (fallback.isEmpty() || !fallback.get().canonical().equals(given.canonical())) {
      canonical.put(parameter.name(), given.canonical());
    }
  }
}
