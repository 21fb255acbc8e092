package org.robustls.metrics.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.metrics.spi.Metric;
import org.robustls.metrics.spi.MetricProvider;
import org.robustls.metrics.spi.Trial;
import org.robustls.models.Coefficient;
import org.robustls.models.Regressor;
import org.robustls.models.spi.Covariance;

/** Measures of the intervals that {@code fit} would give, each averaged over the coefficients. */
public final class IntervalMetrics {
  private static final Parameter<Double> LEVEL =
      Parameter.number("level", Range.above(0).below(1), "the confidence").withDefault("0.95");
  private static final Parameter<Covariance> ERRORS =
      Parameter.plugin("errors", Covariance.KIND, "as fit's --errors").optional();
  private static final Parameter<Boolean> INDEPENDENT =
      Parameter.flag("independent-noise", "as fit's --independent-noise").withDefault("false");
  private static final Parameter<Integer> COEFFICIENT =
      Parameter.integer("coefficient", 1, DataSet.MAX_DIMENSION, "only this one, counted from 1")
          .optional();
  private static final Parameter<?>[] ALL = {
    LEVEL, ERRORS, INDEPENDENT, COEFFICIENT, Average.SLOPES
  };

  private IntervalMetrics() {}

  /** The mean of a number over the chosen coefficients, from each one's interval and true value. */
  private static double average(
      Trial trial,
      Arguments arguments,
      DoublePredicate counts,
      ToDoubleBiFunction<Coefficient, Double> number) {
    Regressor regressor =
        Regressor.of("of this fit", trial.estimator())
            .withSeed(trial.seed())
            .withLevel(arguments.get(LEVEL))
            .withIndependentNoise(arguments.get(INDEPENDENT));
    List<Coefficient> rows =
        arguments
            .find(ERRORS)
            .map(regressor::withErrors)
            .orElse(regressor)
            .coefficients(trial.sample(), trial.fit());
    double[] truth = trial.risk().optimum();
    Optional<Integer> chosen = arguments.find(COEFFICIENT);
    return IntStream.range(Average.first(arguments), truth.length)
        .filter(j -> chosen.isPresent() ? j + 1 == chosen.get() : counts.test(truth[j]))
        .mapToDouble(j -> number.applyAsDouble(rows.get(j), truth[j]))
        .filter(value -> !Double.isNaN(value))
        .average()
        .orElse(Double.NaN);
  }

  @AutoService(MetricProvider.class)
  public static final class Coverage extends MetricProvider {
    public Coverage() {
      super(
          "coverage",
          "The share of intervals that hold the best coefficient; a missing one does not",
          ALL);
    }

    @Override
    public Metric create(Arguments arguments) {
      return Average.toward(
          arguments.get(LEVEL),
          trial ->
              average(
                  trial,
                  arguments,
                  truth -> true,
                  (row, truth) -> row.lower() <= truth && truth <= row.upper() ? 1 : 0));
    }
  }

  @AutoService(MetricProvider.class)
  public static final class Width extends MetricProvider {
    public Width() {
      super("interval-width", "The mean width of the intervals that exist", ALL);
    }

    @Override
    public Metric create(Arguments arguments) {
      return Average.toward(
          0,
          trial ->
              average(trial, arguments, truth -> true, (row, truth) -> row.upper() - row.lower()));
    }
  }

  @AutoService(MetricProvider.class)
  public static final class Power extends MetricProvider {
    public Power() {
      super(
          "power",
          "The share of non-zero coefficients whose interval leaves out zero; for a chosen zero"
              + " one, the test's size",
          ALL);
    }

    @Override
    public Metric create(Arguments arguments) {
      return Average.toward(
          1,
          trial ->
              average(
                  trial,
                  arguments,
                  truth -> truth != 0,
                  (row, truth) -> row.lower() > 0 || row.upper() < 0 ? 1 : 0));
    }
  }
}
