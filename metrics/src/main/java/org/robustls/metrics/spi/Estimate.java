package org.robustls.metrics.spi;

import com.google.common.math.Stats;
import java.util.List;
import org.robustls.core.support.arrays.Vectors;

/**
 * One row of {@code metrics.csv}.
 *
 * @param part empty for the metric's main value; another's row is named metric/part
 * @param value NaN if there is none
 * @param mcError its Monte Carlo standard error
 */
public record Estimate(String part, double value, double mcError) {
  /** The mean of one of each fit's numbers, with the error sd/√R. */
  public static Estimate meanOf(List<double[]> measures, int index) {
    double[] values = measures.stream().mapToDouble(measure -> measure[index]).toArray();
    double unit = Vectors.binaryUnit(values);
    Stats stats = Stats.of(Vectors.scaled(1 / unit, values));
    return new Estimate(
        "",
        unit * stats.mean(),
        values.length < 2
            ? Double.NaN
            : unit * stats.sampleStandardDeviation() / Math.sqrt(values.length));
  }

  /** The same as a further part of its metric. */
  public Estimate named(String name) {
    return new Estimate(name, value, mcError);
  }
}
