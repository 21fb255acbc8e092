package org.robustls.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.io.AtomicFiles;
import org.robustls.core.plugin.Plugins;
import org.robustls.experiments.internal.run.Resolver;

/** The plugin jars and the population tables, sent once to each executor. */
final class Cargo implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<byte[]> jars;
  private final Map<String, byte[]> tables;
  private transient @Nullable Resolver resolver;

  private Cargo(List<byte[]> jars, Map<String, byte[]> tables) {
    this.jars = jars;
    this.tables = tables;
  }

  static Cargo of(Resolver resolver) {
    return new Cargo(
        new ArrayList<>(resolver.plugins().jars().stream().map(Cargo::read).toList()),
        new HashMap<>(Maps.transformValues(resolver.files(), Cargo::read)));
  }

  private static byte[] read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(
          "on Spark, plugins must be jars, but " + file + " is a folder of classes");
    }
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InvalidInputException("cannot read " + file + ": " + AtomicFiles.reason(e), e);
    }
  }

  /** Unpacks on first use. Spark keeps one copy of a broadcast value in each executor. */
  synchronized Resolver resolver() {
    if (resolver == null) {
      Map<String, Path> files = Map.copyOf(Maps.transformValues(tables, Cargo::unpack));
      resolver =
          new Resolver(
              Plugins.load(jars.stream().map(Cargo::unpack).toArray(Path[]::new)),
              name -> requireNonNull(files.get(name)));
    }
    return resolver;
  }

  /** Into Spark's own folder, which it removes even after a killed executor. */
  private static Path unpack(byte[] content) {
    try {
      return Files.write(
          Files.createTempFile(Path.of(SparkFiles.getRootDirectory()), "robustls-", ".cargo"),
          content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
