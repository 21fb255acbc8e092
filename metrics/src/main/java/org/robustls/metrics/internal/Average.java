package org.robustls.metrics.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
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
public record Average(
    ToDoubleFunction<Trial> number, OptionalDouble ideal, boolean needsOnlyCoefficients)
    implements Metric {
  static final Parameter<Boolean> SLOPES =
      Parameter.flag(
              "slopes",
              "whether to leave out the first coefficient, which is the intercept if there is one")
          .withDefault("false");

  static Metric ofCoefficients(double ideal, ToDoubleFunction<Trial> number) {
    return new Average(number, OptionalDouble.of(ideal), true);
  }

  static int first(Arguments arguments) {
    return arguments.get(SLOPES) ? 1 : 0;
  }

  private static double distance(Trial trial, Arguments arguments) {
    double[] error = trial.error();
    return Vectors.norm(Arrays.copyOfRange(error, first(arguments), error.length));
  }

  static Metric toward(double ideal, ToDoubleFunction<Trial> number) {
    return new Average(number, OptionalDouble.of(ideal), false);
  }

  @Override
  public double[] measure(Trial trial) {
    return new double[] {number.applyAsDouble(trial)};
  }

  @AutoService(MetricProvider.class)
  public static final class L2Error extends MetricProvider {
    public L2Error() {
      super("l2-error", "The Euclidean distance of the coefficients from the best ones", SLOPES);
    }

    @Override
    public Metric create(Arguments arguments) {
      return ofCoefficients(0, trial -> distance(trial, arguments));
    }
  }

  @AutoService(MetricProvider.class)
  public static final class Iterations extends MetricProvider {
    public Iterations() {
      super("iterations", "The iterations that the estimator reports");
    }

    @Override
    public Metric create(Arguments arguments) {
      return new Average(trial -> trial.fit().iterations(), OptionalDouble.empty(), false);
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
      return new Average(
          trial -> value(trial.fit(), arguments.get(KEY)), OptionalDouble.empty(), false);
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

  @AutoService(MetricProvider.class)
  public static final class SquaredError extends MetricProvider {
    public SquaredError() {
      super("squared-error", "The square of l2-error", SLOPES);
    }

    @Override
    public Metric create(Arguments arguments) {
      return ofCoefficients(0, trial -> Math.pow(distance(trial, arguments), 2));
    }
  }

  @AutoService(MetricProvider.class)
  public static final class ExcessRisk extends MetricProvider {
    public ExcessRisk() {
      super("excess-risk", "The excess risk of summary.csv, so that it can have any summary");
    }

    @Override
    public Metric create(Arguments arguments) {
      return ofCoefficients(0, trial -> trial.risk().excess(trial.fit().coefficients()));
    }
  }

  @AutoService(MetricProvider.class)
  public static final class Time extends MetricProvider {
    public Time() {
      super("time", "The milliseconds of a fit; unlike all else, they differ from run to run");
    }

    @Override
    public Metric create(Arguments arguments) {
      return toward(0, Trial::millis);
    }
  }
}
