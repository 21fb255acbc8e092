package org.robustls.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;

/**
 * Runs the checks that suit a plugin's kind and its declared traits. They are seeded, so they
 * repeat.
 */
public final class Contracts {
  private Contracts() {}

  /** Checks every example spec of every plugin that came from outside robustls. */
  public static List<Check> checkOutside(Plugins plugins) {
    return plugins.kinds().stream()
        .flatMap(
            kind ->
                plugins.providers(kind).stream()
                    .filter(provider -> plugins.source(provider).isPresent())
                    .flatMap(provider -> provider.examples().stream())
                    .flatMap(spec -> check(plugins, kind, spec).stream()))
        .toList();
  }

  /** Checks one spec. */
  public static List<Check> check(Plugins plugins, Kind<?> kind, String spec) {
    return checkTyped(plugins, kind, spec);
  }

  private static <T> List<Check> checkTyped(Plugins plugins, Kind<T> kind, String spec) {
    List<T> created = new ArrayList<>();
    Checklist list = new Checklist(kind.name(), spec);
    list.check("can be created", () -> created.add(plugins.create(kind, spec)));
    created.forEach(plugin -> addChecks(list, plugins, kind, plugin));
    return list.results();
  }

  @SuppressWarnings("unchecked") // A contract of that kind is about T.
  static <T> void addChecks(Checklist list, Plugins plugins, Kind<T> kind, T plugin) {
    for (Contract<?> contract :
        ServiceLoader.load(Contract.class, Contracts.class.getClassLoader())) {
      if (contract.kind().equals(kind)) {
        ((Contract<T>) contract).check(plugin, plugins, list::check);
      }
    }
  }
}
