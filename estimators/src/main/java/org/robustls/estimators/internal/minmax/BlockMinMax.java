package org.robustls.estimators.internal.minmax;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.ElementalFit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.internal.penalised.ElasticNet;
import org.robustls.estimators.internal.penalised.PenalisedMedianOfMeans;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Penalty;
import org.robustls.estimators.spi.Trait;

/**
 * arg min over θ of max over θ′ of M(ℓ(θ) − ℓ(θ′)), where M is the median of block means (Lecué and
 * Lerasle, 2020) or a trimmed mean (Oliveira and Resende, 2023) of the rows' loss differences.
 */
public final class BlockMinMax extends EquivariantEstimator {
  /** The max is itself a noisy estimate, so a gap of a quarter of it counts as closed. */
  private static final ExchangeMethod.Effort EFFORT = new ExchangeMethod.Effort(100, 0.25, 100);

  /** The tolerance on 𝒟, as a share of the sampling error d·σ². */
  private static final double TOLERANCE = 0.1;

  /** The contrast is piecewise, so further steps against the same rivals gain little. */
  private static final int MOST_STEPS = 3;

  /** Summaries come from cross products, which keep six digits down to this pivot. */
  private static final double LEAST_PIVOT = 1e-10;

  private static final int ELEMENTAL_STARTS = 10;
  private static final int PILOT_STEPS = 3;

  /** Only a clear win counts: among sound starts the lowest loss is merely the most overfitted. */
  private static final double CLEAR_WIN = 0.9;

  private final IntUnaryOperator blocks;
  private final IntUnaryOperator trim;

  /** The number of blocks for n rows, and the number trimmed at each end for that many blocks. */
  BlockMinMax(IntUnaryOperator blocks, IntUnaryOperator trim) {
    this.blocks = blocks;
    this.trim = trim;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    int count = Math.min(problem.rows, blocks.applyAsInt(problem.rows));
    int trimmed = Math.min((count - 1) / 2, trim.applyAsInt(count));
    if (trimmed == 0) {
      return Fit.of(leastSquares)
          .withScale(problem.residualDeviation(problem.residuals(leastSquares)));
    }
    TrimmedBlocks contrast = TrimmedBlocks.dealt(problem.rows, count, trimmed, random);
    Pilot pilot = pilot(problem, contrast, leastSquares, random);
    if (pilot.scale <= problem.zeroLevel(pilot.coefficients)) {
      return new Irls(problem).exactFit(pilot.coefficients);
    }
    MinimaxDescent descent = descent(problem, contrast, pilot);
    ExchangeMethod.Saddle saddle =
        new ExchangeMethod(
                descent,
                new RandomRestarts(
                    1, descent.feasibleSet(), problem, pilot.scale, move -> move, random),
                EFFORT)
            .solve(
                List.of(
                    descent.feasibleSet().at(leastSquares),
                    descent.feasibleSet().at(pilot.coefficients)));
    return saddle
        .fit()
        .withScale(pilot.scale)
        .withDiagnostic("blocks", count)
        .withDiagnostic("trimmed_each_side", trimmed)
        .withDiagnostic("max_d_lower_bound", saddle.worst() / problem.rows);
  }

  /** A start that bad rows have not captured, the rows that it trusts, and its scale on those. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pilot(
      double[] coefficients, double[] residuals, double[] trusted, double share, double scale) {
    static Pilot at(double[] coefficients, double[] residuals, double[] trusted) {
      int rows = residuals.length;
      double share = Vectors.sum(trusted) / rows;
      double squares =
          Vectors.sum(Vectors.generate(rows, i -> trusted[i] * residuals[i] * residuals[i]));
      return new Pilot(
          coefficients, residuals, trusted, share, Math.sqrt(squares / (share * rows)));
    }
  }

  /**
   * Steps are measured by the trusted rows, and taken on a summary of each block where that is
   * safe.
   */
  private static MinimaxDescent descent(
      WorkingProblem problem, TrimmedBlocks contrast, Pilot pilot) {
    Cholesky metric = new Cholesky(problem.rank);
    boolean spans =
        metric.factor(
            Columns.crossProducts(
                problem.columns, Vectors.scaled(1 / pilot.share, pilot.trusted), problem.rows),
            LEAST_PIVOT);
    TrimmedBlocks.Restated restated =
        spans
            ? contrast.summarised(problem, pilot.coefficients, pilot.residuals)
            : new TrimmedBlocks.Restated(problem, contrast);
    return new MinimaxDescent(
        restated.rows(),
        restated.contrast(),
        new FeasibleSet.Free(restated.rows(), spans ? metric : problem.space().factor()),
        TOLERANCE * problem.rank * pilot.scale * pilot.scale,
        MOST_STEPS,
        Iterate.FEW);
  }

  /** The best of a few fits, refitted on the rows that it trusts. */
  private static Pilot pilot(
      WorkingProblem problem, TrimmedBlocks contrast, double[] leastSquares, RandomStream random) {
    double[] none = new double[problem.rows];
    Irls irls = new Irls(problem);
    Weighting trusting =
        (residuals, zero, weights) -> {
          System.arraycopy(contrast.trusted(residuals), 0, weights, 0, weights.length);
          return Math.sqrt(contrast.of(residuals, none) / problem.rows);
        };
    ElementalFit elemental = new ElementalFit(problem);
    int[] order = IntStream.range(0, problem.rows).toArray();
    Fit best = irls.steps(leastSquares, trusting, PILOT_STEPS);
    for (int start = 0; start < ELEMENTAL_STARTS; start++) {
      elemental.draw(order, random);
      Fit fit = irls.steps(elemental.coefficients(), trusting, 1);
      if (fit.scale().orElse(Double.NaN) < CLEAR_WIN * best.scale().orElseThrow()) {
        best = irls.steps(fit.coefficients(), trusting, PILOT_STEPS);
      }
    }
    double[] residuals = problem.residuals(best.coefficients());
    return Pilot.at(best.coefficients(), residuals, contrast.trusted(residuals));
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(
        Trait.AIMS_AT_MEAN,
        Trait.RECOVERS_NOISELESS,
        Trait.REGRESSION_EQUIVARIANT,
        Trait.SCALE_EQUIVARIANT);
  }

  @AutoService(EstimatorProvider.class)
  public static final class MedianOfMeans extends EstimatorProvider {
    private static final Parameter<Integer> BLOCKS =
        Parameter.integer(
                "blocks",
                1,
                1_000_000,
                "the number of blocks; by default the odd number next to log n")
            .optional();

    private static final int USUAL_STEPS = 200;
    private static final Parameter<Double> STRENGTH =
        Parameter.number(
                "strength",
                Range.atLeast(0).atMost(1e100),
                "the lambda of a penalty beside the mean of r^2/2; features are not standardised")
            .optional();
    private static final Parameter<Double> RHO =
        Parameter.number(
                "rho",
                Range.above(0).atMost(1e100),
                "a fixed rho for ADMM, as the authors' 5; by default it grows, which shrinks less")
            .optional();
    private static final Parameter<Penalty> PENALTY =
        Parameter.plugin(
                "penalty",
                Penalty.KIND,
                "with a strength, the penalty on each slope; by default l1")
            .optional();
    private static final Parameter<Integer> ITERATIONS =
        Parameter.integer("iterations", 0, 10_000_000, "with a strength, the steps of each player")
            .withDefault("" + USUAL_STEPS);
    private static final Parameter<Boolean> REDRAW =
        Parameter.flag("redraw", "with a strength, whether each step has new blocks")
            .withDefault("true");

    public MedianOfMeans() {
      super(
          "mom",
          "Min-max median of means; survives bad rows in under half of its blocks",
          BLOCKS,
          STRENGTH,
          PENALTY,
          ITERATIONS,
          REDRAW,
          RHO);
    }

    @Override
    public Estimator create(Arguments arguments) {
      Optional<Integer> given = arguments.find(BLOCKS);
      IntUnaryOperator blocks = rows -> given.orElse((int) Math.log(rows) | 1);
      if (arguments.find(STRENGTH).isEmpty()
          && (arguments.find(PENALTY).isPresent()
              || arguments.get(ITERATIONS) != USUAL_STEPS
              || !arguments.get(REDRAW)
              || arguments.find(RHO).isPresent())) {
        throw new InvalidInputException("a penalty, iterations, redraw and rho need a strength");
      }
      return arguments
          .find(STRENGTH)
          .<Estimator>map(
              strength ->
                  new PenalisedMedianOfMeans(
                      blocks,
                      arguments.find(PENALTY).orElse(new ElasticNet(1)),
                      strength,
                      arguments.get(ITERATIONS),
                      arguments.get(REDRAW),
                      arguments.find(RHO)))
          .orElseGet(() -> new BlockMinMax(blocks, count -> count));
    }

    @Override
    public List<String> examples() {
      return List.of("mom", "mom:strength=0.05,iterations=30");
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class TrimmedMean extends EstimatorProvider {
    private static final Parameter<Double> TRIM =
        Parameter.number(
                "trim",
                Range.atLeast(0).below(0.5),
                "the share trimmed at each end; by default log n rows")
            .optional();

    public TrimmedMean() {
      super("trimmed-minmax", "Min-max over the trimmed mean of loss differences", TRIM);
    }

    @Override
    public Estimator create(Arguments arguments) {
      Optional<Double> share = arguments.find(TRIM);
      return new BlockMinMax(
          rows -> rows,
          rows ->
              share
                  .map(value -> (int) (value * rows + 1e-9))
                  .orElse((int) Math.min(Math.log(rows), rows / 10.0)));
    }
  }
}
