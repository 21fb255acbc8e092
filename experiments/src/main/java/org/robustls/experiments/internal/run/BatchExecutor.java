package org.robustls.experiments.internal.run;

import java.util.concurrent.CompletableFuture;

/** Where batches run: on this machine's threads, or on a cluster. */
public interface BatchExecutor extends AutoCloseable {
  /** The number of batches worth having under way. */
  int capacity();

  /** The run time, in seconds, at which a batch repays its overhead. */
  double batchSeconds();

  CompletableFuture<Batch.Done> submit(Batch batch);

  @Override
  void close();

  /** Opens an executor once the suite has been checked. */
  @FunctionalInterface
  interface Factory {
    BatchExecutor open(Resolver resolver, MemoryWatch memory);
  }
}
