package org.robustls.experiments.internal.run;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.robustls.core.support.threads.Daemons;

/** Runs batches on a pool of threads. */
public final class LocalExecutor implements BatchExecutor {
  private final Resolver resolver;
  private final int threads;
  private final ExecutorService pool;

  private final MemoryWatch memory;

  public LocalExecutor(Resolver resolver, MemoryWatch memory, int threads) {
    this.memory = memory;
    this.resolver = resolver;
    this.threads = threads;
    pool = Executors.newFixedThreadPool(threads, Daemons::create);
  }

  @Override
  public int capacity() {
    return 2 * threads;
  }

  @Override
  public double batchSeconds() {
    return 0.25;
  }

  @Override
  public CompletableFuture<Batch.Done> submit(Batch batch) {
    return CompletableFuture.supplyAsync(() -> new BatchRun(batch, resolver, memory).run(), pool);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
