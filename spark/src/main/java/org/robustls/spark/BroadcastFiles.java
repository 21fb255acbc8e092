package org.robustls.spark;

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
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.io.AtomicFiles;
import org.robustls.experiments.spi.Cluster;

/** The plugin jars and the population tables, sent once to each executor. */
final class BroadcastFiles implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<byte[]> jars;
  private final Map<String, byte[]> tables;
  private transient Cluster.@Nullable Supplies unpacked;

  private BroadcastFiles(List<byte[]> jars, Map<String, byte[]> tables) {
    this.jars = jars;
    this.tables = tables;
  }

  static BroadcastFiles of(Cluster.Supplies supplies) {
    return new BroadcastFiles(
        new ArrayList<>(supplies.plugins().jars().stream().map(BroadcastFiles::read).toList()),
        new HashMap<>(Maps.transformValues(supplies.files(), BroadcastFiles::read)));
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
  synchronized Cluster.Supplies supplies() {
    if (unpacked == null) {
      unpacked =
          new Cluster.Supplies(
              Plugins.load(jars.stream().map(BroadcastFiles::unpack).toArray(Path[]::new)),
              Map.copyOf(Maps.transformValues(tables, BroadcastFiles::unpack)));
    }
    return unpacked;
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
