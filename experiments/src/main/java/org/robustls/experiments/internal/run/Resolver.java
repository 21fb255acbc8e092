package org.robustls.experiments.internal.run;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Resolved;
import org.robustls.core.plugin.Spec;

/**
 * Builds the plugins of a suite's specs. It remembers only the latest, so memory does not grow with
 * the cells.
 */
public final class Resolver {
  private final Plugins plugins;
  private final Function<String, Path> locator;
  private final Cache<List<String>, Resolved<?>> recent =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(48).softValues().build();
  private final Map<String, Path> files = new TreeMap<>();

  public Resolver(Plugins plugins, Function<String, Path> locator) {
    this.plugins = plugins;
    this.locator = locator;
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
    List<String> key = List.of(kind.name(), spec);
    Resolved<T> resolved = (Resolved<T>) recent.getIfPresent(key);
    if (resolved == null) {
      resolved = plugins.resolve(kind, Spec.parse(spec), locator);
      recent.put(key, resolved);
      files.putAll(resolved.files());
    }
    return resolved;
  }
}
