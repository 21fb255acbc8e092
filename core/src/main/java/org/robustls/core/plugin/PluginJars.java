package org.robustls.core.plugin;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.AtomicFiles;

/** Opens the jars that a user names. */
final class PluginJars {
  private PluginJars() {}

  /**
   * The jars themselves, those directly in a folder, or the folder if it holds compiled classes.
   */
  static List<Path> expand(List<Path> jarsOrFolders) {
    Set<Path> entries = new LinkedHashSet<>();
    for (Path path : jarsOrFolders) {
      try {
        if (!Files.isDirectory(path)) {
          entries.add(checked(path));
        } else if (Files.isDirectory(path.resolve("META-INF/services"))) {
          entries.add(path.toRealPath());
        } else {
          try (Stream<Path> files = Files.list(path)) {
            List<Path> jars =
                files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
            if (jars.isEmpty()) {
              throw new InvalidInputException(
                  "the plugin folder "
                      + path
                      + " holds no jar. Build the plugin and name its jar or its target folder.");
            }
            jars.forEach(jar -> entries.add(checked(jar)));
          }
        }
      } catch (IOException e) {
        throw new InvalidInputException(
            "cannot read the plugin folder " + path + ": " + AtomicFiles.reason(e), e);
      }
    }
    return List.copyOf(entries);
  }

  // A class loader passes over a broken jar in silence.
  private static Path checked(Path jar) {
    try {
      Path real = jar.toRealPath();
      new JarFile(real.toFile()).close();
      return real;
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot read the plugin jar " + jar + ": " + AtomicFiles.reason(e), e);
    }
  }

  static ClassLoader loader(List<Path> entries, ClassLoader parent) {
    if (entries.isEmpty()) {
      return parent;
    }
    URL[] urls = new URL[entries.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = entries.get(i).toUri().toURL();
      } catch (MalformedURLException e) {
        throw new InvalidInputException("cannot load " + entries.get(i), e);
      }
    }
    return new URLClassLoader(urls, parent);
  }

  /** Those of the jars that register a service, for naming a provider that cannot be loaded. */
  static List<Path> registering(Class<?> service, List<Path> entries) {
    return entries.stream()
        .filter(
            entry -> {
              try (URLClassLoader alone =
                  new URLClassLoader(new URL[] {entry.toUri().toURL()}, null)) {
                return alone.findResource("META-INF/services/" + service.getName()) != null;
              } catch (IOException unreadable) {
                return true;
              }
            })
        .toList();
  }
}
