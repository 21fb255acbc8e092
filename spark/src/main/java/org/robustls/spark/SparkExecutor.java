package org.robustls.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.robustls.core.support.threads.Daemons;
import org.robustls.experiments.spi.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Each job is one task, so results are stored as they come and Spark redoes only what was lost. */
final class SparkExecutor implements Cluster.Connection {
  private static final Logger LOG = LoggerFactory.getLogger(SparkExecutor.class);
  private static final int PATIENCE_SECONDS = 45;

  private final JavaSparkContext context;
  private final Broadcast<BroadcastFiles> files;
  private final ExecutorService waiters = Executors.newCachedThreadPool(Daemons::create);

  SparkExecutor(JavaSparkContext context, BroadcastFiles files) {
    this.context = context;
    this.files = context.broadcast(files);
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .execute(() -> starvation(context).ifPresent(LOG::warn));
  }

  /** Spark would wait for an executor in silence. */
  static Optional<String> starvation(JavaSparkContext context) {
    return context.sc().isStopped() || context.isLocal() || !context.sc().getExecutorIds().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Spark has granted no executor yet; has the master a worker with a free core and 1"
                + " GB?");
  }

  @Override
  public int slots() {
    return context.defaultParallelism();
  }

  @Override
  public <T extends Serializable> CompletableFuture<T> submit(Cluster.Job<T> job) {
    Broadcast<BroadcastFiles> shipped = files;
    return CompletableFuture.supplyAsync(
        () ->
            context
                .parallelize(List.of(job), 1)
                .map(work -> work.run(shipped.value().supplies()))
                .collect()
                .get(0),
        waiters);
  }

  @Override
  public void close() {
    context.close();
    waiters.shutdownNow();
  }
}
