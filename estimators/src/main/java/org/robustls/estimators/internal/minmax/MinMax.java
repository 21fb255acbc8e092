package org.robustls.estimators.internal.minmax;

import com.google.auto.service.AutoService;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.kernel.Kernels;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.LeastSquares;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;
import org.robustls.estimators.spi.TruncationFunction;

/** The min-max truncated estimator as computed in section 3.3 of Audibert and Catoni (2011). */
public final class MinMax implements Estimator {
  private static final int FOLDS = 5;

  /** How α is chosen from its grid. */
  enum Select {
    FIRST_CHANGE,
    LARGEST,
    CV
  }

  record Options(
      OptionalDouble alpha,
      Select select,
      List<Integer> exponents,
      double ratio,
      List<Integer> ranks,
      double lambda,
      TruncationFunction psi,
      int readjustments) {}

  private final Options options;

  MinMax(Options options) {
    this.options = options;
  }

  @Override
  public Fit fit(DataSet data, RandomStream random) {
    Regression problem = new Regression(data);
    KeptRows all = KeptRows.all(data, problem, options.lambda);
    double[] residuals = all.fit.residuals();
    double variance = Vectors.dot(residuals, residuals) / problem.rows;
    if (options.lambda == 0 ? problem.fitsExactly(all.fit.working, residuals) : variance == 0) {
      return EquivariantEstimator.exact(all.fit.coefficients);
    }
    Trimming trimming = new Trimming(options, all, Math.max(1, problem.rank));
    if (options.alpha.isPresent()) {
      return result(
          trimming, trimming.run(options.alpha.getAsDouble()), options.alpha.getAsDouble());
    }
    List<Integer> exponents =
        switch (options.select) {
          case FIRST_CHANGE -> options.exponents;
          case LARGEST -> List.of(Collections.max(options.exponents));
          case CV -> List.of(crossValidated(data, variance, random));
        };
    for (int k = 0; ; k++) {
      double alpha = Math.pow(options.ratio, exponents.get(k)) / variance;
      KeptRows kept = trimming.run(alpha);
      if (kept != all || k == exponents.size() - 1) {
        return result(trimming, kept, alpha).withDiagnostic("grid_exponent", exponents.get(k));
      }
    }
  }

  private static Fit result(Trimming trimming, KeptRows kept, double alpha) {
    double[] inside = kept.marks().clone();
    Kernels.ACTIVE.multiply(inside, kept.fit.residuals(), 0, inside.length, inside);
    return Fit.of(kept.fit.coefficients)
        .withWeights(kept.marks())
        .withIterations(trimming.steps())
        .withScale(Vectors.norm(inside) / Math.sqrt(kept.size))
        .withDiagnostic("alpha", alpha);
  }

  /** The exponent with the least held-out squared error; the smallest among equals. */
  private int crossValidated(DataSet data, double variance, RandomStream random) {
    int folds = Math.min(FOLDS, data.rows());
    int[] order = random.nextPermutation(data.rows());
    double[] errors = new double[options.exponents.size()];
    for (int fold = 0; fold < folds && folds > 1; fold++) {
      int held = fold;
      DataSet training =
          data.select(
              IntStream.range(0, order.length).filter(i -> order[i] % folds != held).toArray());
      DataSet test =
          data.select(
              IntStream.range(0, order.length).filter(i -> order[i] % folds == held).toArray());
      Regression problem = new Regression(training);
      Trimming trimming =
          new Trimming(
              options, KeptRows.all(training, problem, options.lambda), Math.max(1, problem.rank));
      for (int k = 0; k < errors.length; k++) {
        double[] residuals =
            test.residuals(
                trimming.run(Math.pow(options.ratio, options.exponents.get(k)) / variance)
                    .fit
                    .coefficients);
        errors[k] += Vectors.dot(residuals, residuals);
      }
    }
    return options.exponents.get(
        IntStream.range(0, errors.length)
            .reduce((a, b) -> errors[b] < errors[a] ? b : a)
            .orElseThrow());
  }

  @Override
  public Set<Trait> traits() {
    return options.lambda > 0 ? Set.of() : Truncations.traits(options.alpha);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Select> SELECT =
        Parameter.choice("select", Select.class, "how alpha is chosen from the grid")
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

    public Plugin() {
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
          new Options(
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
          "minmax", "minmax:select=cv", "minmax:lambda=0.1,psi=widest", "minmax:alpha=0.5");
    }
  }
}
