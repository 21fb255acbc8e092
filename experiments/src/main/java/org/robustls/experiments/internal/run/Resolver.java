package org.robustls.experiments.internal.run;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Resolved;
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

  @SuppressWarnings("unchecked") // The key holds the kind.
  synchronized <T> Resolved<T> resolve(Kind<T> kind, String spec) {
    Cache<List<String>, Resolved<?>> recent = kind.equals(Design.KIND) ? designs : others;
    List<String> key = List.of(kind.name(), spec);
    Resolved<T> resolved = (Resolved<T>) recent.getIfPresent(key);
    if (resolved == null) {
      resolved = plugins.resolve(kind, Spec.parse(spec), locator, release);
      recent.put(key, resolved);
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
