package org.robustls.metrics.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.OptionalDouble;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.metrics.spi.Estimate;
import org.robustls.metrics.spi.Metric;
import org.robustls.metrics.spi.MetricProvider;
import org.robustls.metrics.spi.Trial;

/**
 * The two parts of the mean of (θ̂ − θ*)ᵀQ(θ̂ − θ*), which add up to it exactly: that form at the
 * mean error, and the rest. Over R replications the first is too high by about variance/R.
 */
public record Decomposition(boolean bias) implements Metric {
  @Override
  public double[] measure(Trial trial) {
    return Vectors.times(trial.risk().gramRoot(), trial.error());
  }

  @Override
  public List<Estimate> summarise(List<double[]> errors) {
    int count = errors.size();
    double[] mean = new double[errors.get(0).length];
    errors.forEach(error -> Vectors.addScaled(mean, 1.0 / count, error));
    List<double[]> deviations = errors.stream().map(error -> Vectors.minus(error, mean)).toList();
    if (!bias) {
      return List.of(
          Estimate.meanOf(
              deviations.stream()
                  .map(deviation -> new double[] {Vectors.dot(deviation, deviation)})
                  .toList(),
              0));
    }
    // Var ‖ē‖² = 4ēᵀΣē/R + 2·tr Σ²/R², and neighbouring replications' products estimate tr Σ².
    double variance = 0;
    for (int k = 0; k < count; k++) {
      double along = Vectors.dot(mean, deviations.get(k)) / count;
      double across = Vectors.dot(deviations.get(k), deviations.get((k + 1) % count)) / count;
      variance += 4 * along * along + 2 * across * across / count;
    }
    return List.of(
        new Estimate("", Vectors.dot(mean, mean), count < 2 ? Double.NaN : Math.sqrt(variance)));
  }

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @AutoService(MetricProvider.class)
  public static final class Bias extends MetricProvider {
    public Bias() {
      super(
          "bias-squared",
          "The squared Q norm of the mean error; with variance it makes up the risk");
    }

    @Override
    public Metric create(Arguments arguments) {
      return new Decomposition(true);
    }
  }

  @AutoService(MetricProvider.class)
  public static final class Variance extends MetricProvider {
    public Variance() {
      super("variance", "The mean squared Q norm of the error around its mean");
    }

    @Override
    public Metric create(Arguments arguments) {
      return new Decomposition(false);
    }
  }

  @Override
  public boolean needsOnlyCoefficients() {
    return true;
  }
}
