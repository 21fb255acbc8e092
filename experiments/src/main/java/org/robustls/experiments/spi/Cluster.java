package org.robustls.experiments.spi;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.robustls.core.plugin.Plugins;

/** Other machines that run jobs. The {@code spark} module offers one through the service loader. */
public interface Cluster {
  /** Connects, and sends the supplies to each machine once. */
  Connection open(String master, Supplies supplies);

  /** What jobs need: the plugins, and the files by the names that specs give them. */
  record Supplies(Plugins plugins, Map<String, Path> files) {}

  /** Work that is safe to do twice. Each machine passes all its jobs the same supplies. */
  interface Job<T extends Serializable> extends Serializable {
    T run(Supplies supplies);
  }

  /** An open cluster. */
  interface Connection extends AutoCloseable {
    /** The number of jobs that can run at once. */
    int slots();

    <T extends Serializable> CompletableFuture<T> submit(Job<T> job);

    @Override
    void close();
  }
}
