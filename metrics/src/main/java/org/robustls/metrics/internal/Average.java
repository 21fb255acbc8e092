package org.robustls.metrics.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.metrics.spi.Metric;
import org.robustls.metrics.spi.MetricProvider;
import org.robustls.metrics.spi.Trial;

/** The mean of one number a fit. */
public record Average(ToDoubleFunction<Trial> number, OptionalDouble ideal) implements Metric {
  static Metric toward(double ideal, ToDoubleFunction<Trial> number) {
    return new Average(number, OptionalDouble.of(ideal));
  }

  @Override
  public double[] measure(Trial trial) {
    return new double[] {number.applyAsDouble(trial)};
  }

  @AutoService(MetricProvider.class)
  public static final class L2Error extends MetricProvider {
    public L2Error() {
      super("l2-error", "The Euclidean distance of the coefficients from the best ones");
    }

    @Override
    public Metric create(Arguments arguments) {
      return toward(0, trial -> Vectors.norm(trial.error()));
    }
  }

  @AutoService(MetricProvider.class)
  public static final class Iterations extends MetricProvider {
    public Iterations() {
      super("iterations", "The iterations that the estimator reports");
    }

    @Override
    public Metric create(Arguments arguments) {
      return new Average(trial -> trial.fit().iterations(), OptionalDouble.empty());
    }
  }

  @AutoService(MetricProvider.class)
  public static final class Diagnostic extends MetricProvider {
    private static final Parameter<String> KEY =
        Parameter.text("key", "its name, as fit shows it; also scale or rows_trimmed");

    public Diagnostic() {
      super("diagnostic", "A number that the estimator reports, such as a tuning constant", KEY);
    }

    @Override
    public Metric create(Arguments arguments) {
      return new Average(trial -> value(trial.fit(), arguments.get(KEY)), OptionalDouble.empty());
    }

    private static double value(Fit fit, String key) {
      return fit.diagnostics()
          .getOrDefault(
              key,
              switch (key) {
                case "scale" -> fit.scale().orElse(Double.NaN);
                case "rows_trimmed" -> (double) fit.rowsTrimmed();
                default -> Double.NaN;
              });
    }

    @Override
    public List<String> examples() {
      return List.of("diagnostic:key=scale");
    }
  }
}
