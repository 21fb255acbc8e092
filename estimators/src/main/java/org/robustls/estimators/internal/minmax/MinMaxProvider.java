package org.robustls.estimators.internal.minmax;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.internal.LeastSquares;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;

/** The parameters of {@link MinMax}. */
@AutoService(EstimatorProvider.class)
public final class MinMaxProvider extends EstimatorProvider {
  private static final Parameter<MinMax.Select> SELECT =
      Parameter.choice(
              "select",
              MinMax.Select.class,
              "how alpha is chosen from the grid, or theory for that of minmax-saddle")
          .withDefault("first-change");
  private static final Parameter<Integer> FROM =
      Parameter.integer(
              "grid-from", -40, 40, "the least e in alpha = ratio^e / mean squared residual")
          .withDefault("-7");
  private static final Parameter<Integer> TO =
      Parameter.integer("grid-to", -40, 40, "the greatest e").withDefault("0");
  private static final Parameter<Double> RATIO =
      Parameter.number("grid-ratio", Range.above(1).atMost(100), "the ratio of the grid")
          .withDefault("3");
  private static final Parameter<List<Double>> RANKS =
      Parameter.numbers(
              "ranks",
              Range.atLeast(1).atMost(10_000),
              "the ranks of the scores tried as thresholds")
          .withDefault("1/5/25");
  private static final Parameter<Integer> READJUSTMENTS =
      Parameter.integer("readjustments", 0, 100, "how often a candidate's rows are readjusted")
          .withDefault("1");

  public MinMaxProvider() {
    super(
        "minmax",
        "Audibert and Catoni's min-max truncated estimator (section 3.3)",
        Truncations.ALPHA,
        SELECT,
        FROM,
        TO,
        RATIO,
        RANKS,
        LeastSquares.LAMBDA,
        Truncations.PSI,
        READJUSTMENTS);
  }

  @Override
  public Estimator create(Arguments arguments) {
    if (arguments.get(FROM) > arguments.get(TO)) {
      throw new InvalidInputException("grid-from must not exceed grid-to");
    }
    if (arguments.get(RANKS).stream().anyMatch(rank -> rank != Math.rint(rank))) {
      throw new InvalidInputException("ranks must be whole numbers");
    }
    return new MinMax(
        new MinMax.Options(
            arguments.get(Truncations.ALPHA),
            arguments.get(SELECT),
            IntStream.rangeClosed(arguments.get(FROM), arguments.get(TO)).boxed().toList(),
            arguments.get(RATIO),
            arguments.get(RANKS).stream().map(Double::intValue).toList(),
            arguments.get(LeastSquares.LAMBDA),
            arguments.get(Truncations.PSI),
            arguments.get(READJUSTMENTS)));
  }

  @Override
  public List<String> examples() {
    return List.of(
        "minmax",
        "minmax:select=cv",
        "minmax:select=theory",
        "minmax:lambda=0.1,psi=widest",
        "minmax:alpha=0.5");
  }
}
