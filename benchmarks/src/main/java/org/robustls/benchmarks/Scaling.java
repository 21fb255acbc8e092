package org.robustls.benchmarks;

import com.google.common.util.concurrent.Uninterruptibles;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.robustls.core.DataSet;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Provider;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.core.support.threads.Daemons;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.spi.Estimator;

/**
 * How time grows from 100,000 to 1,000,000 rows of 20 features, and the most heap that is live on
 * the way.
 */
final class Scaling {
  private static final int SAMPLES = 3;

  /**
   * The first grows faster than n, the next two take minutes, and the others need an argument or
   * another model.
   */
  private static final Set<String> LEFT_OUT =
      Set.of("filtered", "huber-lasso", "rank-lasso", "truncated-mean", "m", "quantile");

  private Scaling() {}

  public static void main(String[] args) {
    List<DataSet> small = Workload.samples("100000x20", SAMPLES);
    List<DataSet> large = Workload.samples("1000000x20", SAMPLES);
    DataSet narrow = Workload.samples("1000000x2", 1).get(0);
    TextTable table =
        new TextTable(
            1,
            "estimator",
            "100,000 rows, ms",
            "1,000,000 rows, ms",
            "ratio",
            "heap / data",
            "with 2 features");
    for (String name :
        args.length > 0
            ? List.of(args)
            : Workload.PLUGINS.providers(Estimator.KIND).stream()
                .filter(
                    provider ->
                        !provider.examples().isEmpty()
                            && provider.parameters().stream().noneMatch(Parameter::isRequired))
                .map(Provider::name)
                .filter(other -> !LEFT_OUT.contains(other))
                .toList()) {
      System.err.println(name);
      Estimator estimator = Estimators.of(name);
      Workload.millis(estimator, small.subList(0, 1), 0.5);
      double few = 0;
      double many = 0;
      // The sizes take turns, so that a slow spell of the machine falls on both.
      for (DataSet sample : large) {
        few += Workload.millis(estimator, small, 0) / SAMPLES;
        many += Workload.millis(estimator, List.of(sample), 0) / SAMPLES;
      }
      table.add(
          name,
          Text.rounded(few, 3),
          Text.rounded(many, 3),
          Text.rounded(many / few, 3),
          Text.rounded(heapOverData(() -> estimator.fit(large.get(0)), large.get(0)), 2),
          Text.rounded(heapOverData(() -> estimator.fit(narrow), narrow), 2));
    }
    System.out.print(table.markdown());
  }

  /** Sampled after full collections while the fit runs. */
  static double heapOverData(Runnable job, DataSet data) {
    long before = liveHeap();
    long most = before;
    CompletableFuture<Void> fit = CompletableFuture.runAsync(job, Daemons::start);
    for (long pause = 1; !fit.isDone(); pause += pause / 4 + 1) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(pause));
      most = Math.max(most, liveHeap());
    }
    fit.join();
    return 1 + (most - before) / (8.0 * data.rows() * (data.dimension() + 1));
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
