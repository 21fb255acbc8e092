package org.robustls.experiments.internal.run;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.metrics.spi.Estimate;

/**
 * The summary of one metric over a series' replications. A replication without a value has an empty
 * array.
 */
record MetricSummary(MetricUse use, List<double[]> measures) {
  /** The error of a bootstrapped error is then about 5%. */
  private static final int RESAMPLES = 200;

  List<double[]> usable() {
    return measures.stream().filter(measure -> measure.length > 0).toList();
  }

  /** The metric's own. */
  List<Estimate> plain() {
    return usable().isEmpty()
        ? List.of(new Estimate("", Double.NaN, Double.NaN))
        : use.metric().summarise(usable());
  }

  /**
   * Each replication's value of a part, if that part is the mean of such values; NaN where there is
   * none.
   */
  Optional<double[]> byReplication(int part, Estimate plain) {
    if (usable().isEmpty() || usable().stream().anyMatch(measure -> measure.length <= part)) {
      return Optional.empty();
    }
    double mean = Estimate.meanOf(usable(), part).value();
    return Math.abs(mean - plain.value()) <= 1e-9 * Math.abs(mean)
        ? Optional.of(
            measures.stream()
                .mapToDouble(measure -> measure.length > 0 ? measure[part] : Double.NaN)
                .toArray())
        : Optional.empty();
  }

  /**
   * The summary that the suite asks for. Its Monte Carlo error comes from resampling the
   * replications, in pairs with the baseline's.
   */
  Estimate asked(int part, Estimate plain, MetricSummary baseline) {
    if (use.statistic().isEmpty() && !use.relative()) {
      return plain;
    }
    int[] shared =
        Vectors.where(
            measures.size(),
            k ->
                measures.get(k).length > 0
                    && (!use.relative() || baseline.measures.get(k).length > 0));
    if (shared.length == 0) {
      return new Estimate(plain.part(), Double.NaN, Double.NaN);
    }
    if (use.statistic().isPresent() && byReplication(part, plain).isEmpty()) {
      throw new InvalidInputException("it has no value for each fit, so only its own summary");
    }
    ToDoubleFunction<int[]> summary =
        chosen -> of(part, chosen) / (use.relative() ? baseline.of(part, chosen) : 1);
    RandomStream random = RandomStream.of(1, "summary", 0);
    double[] again =
        Vectors.generate(
            RESAMPLES,
            k ->
                summary.applyAsDouble(
                    Arrays.stream(shared)
                        .map(unused -> shared[random.nextInt(shared.length)])
                        .toArray()));
    return new Estimate(
        plain.part(),
        summary.applyAsDouble(shared),
        shared.length > 1 && Vectors.allFinite(again)
            ? Stats.of(again).sampleStandardDeviation()
            : Double.NaN);
  }

  private double of(int part, int[] chosen) {
    return use.statistic()
        .map(
            statistic ->
                statistic.applyAsDouble(
                    Arrays.stream(chosen)
                        .mapToDouble(k -> measures.get(k)[part])
                        .sorted()
                        .toArray()))
        .orElseGet(
            () ->
                use.metric()
                    .summarise(Arrays.stream(chosen).mapToObj(measures::get).toList())
                    .get(part)
                    .value());
  }
}
