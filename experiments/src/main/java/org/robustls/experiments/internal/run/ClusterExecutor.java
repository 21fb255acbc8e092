package org.robustls.experiments.internal.run;

import com.google.common.collect.MapMaker;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import org.robustls.core.InvalidInputException;
import org.robustls.experiments.spi.Cluster;

/** Runs batches on a {@link Cluster}. */
public record ClusterExecutor(Cluster.Connection connection) implements BatchExecutor {
  /** One for each machine's supplies, so that a table is parsed once there. */
  private static final Map<Cluster.Supplies, Resolver> RESOLVERS =
      new MapMaker().weakKeys().makeMap();

  private record Job(Batch batch) implements Cluster.Job<Batch.Done> {
    @Override
    public Batch.Done run(Cluster.Supplies supplies) {
      Map<String, Path> files = supplies.files();
      Resolver resolver =
          RESOLVERS.computeIfAbsent(
              supplies,
              key -> new Resolver(key.plugins(), name -> Objects.requireNonNull(files.get(name))));
      return new BatchRun(batch, resolver).run();
    }
  }

  public static BatchExecutor open(String master, Resolver resolver) {
    Cluster cluster =
        ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "Spark is not on the class path. Use ./robustls in the checkout, or"
                            + " spark-submit with the robustls-spark jar."));
    return new ClusterExecutor(
        cluster.open(master, new Cluster.Supplies(resolver.plugins(), resolver.files())));
  }

  @Override
  public int capacity() {
    return 2 * connection.slots();
  }

  @Override
  public double batchSeconds() {
    return 1;
  }

  @Override
  public CompletableFuture<Batch.Done> submit(Batch batch) {
    return connection.submit(new Job(batch));
  }

  @Override
  public void close() {
    connection.close();
  }
}
