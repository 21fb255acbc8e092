package org.robustls.metrics.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.OptionalDouble;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.metrics.spi.Estimate;
import org.robustls.metrics.spi.Metric;
import org.robustls.metrics.spi.MetricProvider;
import org.robustls.metrics.spi.Trial;

/** Whether the coefficients that are not zero are the true ones, and the two rates behind that. */
public record Support(double threshold, int first) implements Metric {
  private static final Parameter<Double> THRESHOLD =
      Parameter.number(
              "threshold", Range.atLeast(0), "a coefficient is selected if its size is above this")
          .withDefault("0");

  private static Support of(Arguments arguments) {
    return new Support(arguments.get(THRESHOLD), Average.first(arguments));
  }

  @Override
  public boolean needsOnlyCoefficients() {
    return true;
  }

  @Override
  public double[] measure(Trial trial) {
    double[] truth = trial.risk().optimum();
    double[] estimates = trial.fit().coefficients();
    int[] totals = new int[2];
    int[] selected = new int[2];
    for (int j = first; j < truth.length; j++) {
      int real = truth[j] != 0 ? 1 : 0;
      totals[real]++;
      selected[real] += Math.abs(estimates[j]) > threshold ? 1 : 0;
    }
    return new double[] {
      selected[0] == 0 && selected[1] == totals[1] ? 1 : 0,
      totals[1] == 0 ? 1 : (double) selected[1] / totals[1],
      totals[0] == 0 ? 1 : 1 - (double) selected[0] / totals[0]
    };
  }

  @Override
  public List<Estimate> summarise(List<double[]> measures) {
    return List.of(
        Estimate.meanOf(measures, 0),
        Estimate.meanOf(measures, 1).named("sensitivity"),
        Estimate.meanOf(measures, 2).named("specificity"));
  }

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(1);
  }

  @AutoService(MetricProvider.class)
  public static final class Plugin extends MetricProvider {
    public Plugin() {
      super(
          "support-recovery",
          "How often exactly the true non-zero coefficients are selected",
          THRESHOLD,
          Average.SLOPES);
    }

    @Override
    public Metric create(Arguments arguments) {
      return of(arguments);
    }
  }

  @AutoService(MetricProvider.class)
  public static final class TruePositives extends MetricProvider {
    public TruePositives() {
      super(
          "true-positive-rate",
          "The share of the non-zero coefficients that are selected",
          THRESHOLD,
          Average.SLOPES);
    }

    @Override
    public Metric create(Arguments arguments) {
      return Average.ofCoefficients(1, trial -> of(arguments).measure(trial)[1]);
    }
  }

  @AutoService(MetricProvider.class)
  public static final class FalsePositives extends MetricProvider {
    public FalsePositives() {
      super(
          "false-positive-rate",
          "The share of the zero coefficients that are selected",
          THRESHOLD,
          Average.SLOPES);
    }

    @Override
    public Metric create(Arguments arguments) {
      return Average.ofCoefficients(0, trial -> 1 - of(arguments).measure(trial)[2]);
    }
  }
}
