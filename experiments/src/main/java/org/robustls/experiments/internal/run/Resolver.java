package org.robustls.experiments.internal.run;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Resolved;
import org.robustls.core.plugin.Scope;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Text;
import org.robustls.designs.spi.Design;

/**
 * Builds the plugins of a suite's specs. It remembers only the latest, so memory does not grow with
 * the cells.
 */
public final class Resolver {
  private final Plugins plugins;
  private final Function<String, Path> locator;

  /** Apart, so that a long grid of estimators cannot push out a table that took long to read. */
  private final Cache<List<String>, Resolved<?>> designs = recent(48);

  private final Cache<List<String>, Resolved<?>> others = recent(4096);
  private final Set<String> outside = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, Path> files = new TreeMap<>();

  private final String release;

  public Resolver(Plugins plugins, Function<String, Path> locator) {
    this(plugins, locator, Version.CURRENT);
  }

  /** With the defaults of that release. */
  Resolver(Plugins plugins, Function<String, Path> locator, String release) {
    this.release = release;
    this.plugins = plugins;
    this.locator = locator;
  }

  private static Cache<List<String>, Resolved<?>> recent(int size) {
    return CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(size).softValues().build();
  }

  /** The plugins built so far that come from outside robustls, each in words. */
  synchronized List<String> outside() {
    return List.copyOf(outside);
  }

  synchronized void warn(String warning) {
    warnings.add(warning);
  }

  /** What the designs built so far have to say. */
  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  public Plugins plugins() {
    return plugins;
  }

  /** The files read so far, by the names that specs give them. */
  public synchronized Map<String, Path> files() {
    return Map.copyOf(files);
  }

  <T> Resolved<T> resolve(Kind<T> kind, String spec) {
    return resolve(kind, spec, "", used -> Scope.EMPTY);
  }

  /**
   * With the names of a cell. Only a plugin that uses one of them is built again for another cell.
   *
   * @param cell all that the names' values depend on
   * @param names makes their scope, which must report any use
   */
  @SuppressWarnings("unchecked") // The key holds the kind.
  synchronized <T> Resolved<T> resolve(
      Kind<T> kind, String spec, String cell, Function<Runnable, Scope> names) {
    Cache<List<String>, Resolved<?>> recent = kind.equals(Design.KIND) ? designs : others;
    List<String> key = List.of(kind.name(), spec);
    List<String> ofCell = List.of(kind.name(), spec, cell);
    Resolved<T> resolved =
        (Resolved<T>)
            Optional.<Resolved<?>>ofNullable(recent.getIfPresent(ofCell))
                .orElseGet(() -> recent.getIfPresent(key));
    if (resolved == null) {
      AtomicBoolean used = new AtomicBoolean();
      resolved =
          plugins.resolve(
              kind, Spec.parse(spec), locator, release, names.apply(() -> used.set(true)));
      recent.put(used.get() ? ofCell : key, resolved);
      files.putAll(resolved.files());
      if (!resolved.sources().isEmpty()) {
        outside.add("the " + kind.name() + " '" + Text.shorten(spec) + "'");
      }
      if (resolved.value() instanceof Design design) {
        String place =
            String.join(
                ", ", resolved.files().isEmpty() ? Set.of(spec) : resolved.files().keySet());
        design.warnings().forEach(warning -> warnings.add(place + ": " + warning));
      }
    }
    return resolved;
  }
}
