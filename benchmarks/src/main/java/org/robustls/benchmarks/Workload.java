package org.robustls.benchmarks;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.noise.spi.NoiseModel;

/**
 * The data of every benchmark, the paper's INC design with its heavy-tailed noise, and a stopwatch.
 */
final class Workload {
  static final Plugins PLUGINS = Plugins.load();

  private Workload() {}

  /** Of a size such as 1000x10. */
  static List<DataSet> samples(String size, int count) {
    List<String> parts = Splitter.on('x').splitToList(size);
    Design design = PLUGINS.create(Design.KIND, "inc:d=" + parts.get(1));
    NoiseModel noise = PLUGINS.create(NoiseModel.KIND, "heavy-tailed");
    return IntStream.range(0, count)
        .mapToObj(
            seed -> design.sample(Integer.parseInt(parts.get(0)), noise, RandomStream.of(seed)))
        .toList();
  }

  /**
   * The median, over passes through the samples for about so many seconds, of the milliseconds a
   * fit.
   */
  static double millis(Estimator estimator, List<DataSet> samples, double seconds) {
    return millisOf(sample -> estimator.fit(sample).coefficients(), samples, seconds);
  }

  static double millisOf(Function<DataSet, double[]> job, List<DataSet> samples, double seconds) {
    DoubleStream.Builder passes = DoubleStream.builder();
    long end = System.nanoTime() + (long) (1e9 * seconds);
    do {
      long start = System.nanoTime();
      if (!samples.stream().allMatch(sample -> Vectors.allFinite(job.apply(sample)))) {
        throw new IllegalStateException("a fit is not finite");
      }
      passes.add((System.nanoTime() - start) / 1e6 / samples.size());
    } while (System.nanoTime() < end);
    return Selection.median(passes.build().toArray());
  }
}
