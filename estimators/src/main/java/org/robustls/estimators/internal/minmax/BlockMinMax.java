package org.robustls.estimators.internal.minmax;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.linear.Cholesky;
import org.robustls.core.internal.linear.Columns;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.ElementalFit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * The min-max over loss differences with a median of block means (Lecué and Lerasle, 2020) or a
 * trimmed mean (Oliveira and Resende, 2023) in place of Σψ.
 */
public final class BlockMinMax extends EquivariantEstimator {
  private static final Exchange.Effort EFFORT = new Exchange.Effort(100, 1, 0.25);
  private static final int MOST_STEPS = 3;
  private static final int ELEMENTAL_STARTS = 10;
  private static final int PILOT_STEPS = 3;

  private final IntUnaryOperator blocks;
  private final IntUnaryOperator trim;

  /** The number of blocks for n rows, and the number trimmed at each end for that many blocks. */
  BlockMinMax(IntUnaryOperator blocks, IntUnaryOperator trim) {
    this.blocks = blocks;
    this.trim = trim;
  }

  @Override
  protected Fit fit(Regression problem, double[] leastSquares, RandomStream random) {
    int count = Math.min(problem.rows, blocks.applyAsInt(problem.rows));
    int trimmed = Math.min((count - 1) / 2, trim.applyAsInt(count));
    if (trimmed == 0) {
      return Fit.of(leastSquares)
          .withScale(problem.residualDeviation(problem.residuals(leastSquares)));
    }
    TrimmedBlocks contrast = TrimmedBlocks.dealt(problem.rows, count, trimmed, random);
    double[] pilot = pilot(problem, contrast, leastSquares, random);
    double[] residuals = problem.residuals(pilot);
    double[] trusted = contrast.trusted(residuals);
    double share = Vectors.sum(trusted) / problem.rows;
    double scale =
        Math.sqrt(
            Vectors.sum(
                    Vectors.generate(problem.rows, i -> trusted[i] * residuals[i] * residuals[i]))
                / (share * problem.rows));
    if (scale <= problem.zeroLevel(pilot)) {
      return new Irls(problem).fit(pilot, (unused, zero, weights) -> 0);
    }
    Cholesky metric = new Cholesky(problem.rank);
    boolean spans =
        metric.factor(
            Columns.crossProducts(
                problem.columns, Vectors.scaled(1 / share, trusted), problem.rows),
            1e-10);
    // Summaries come from cross products, which lose their digits where the metric does.
    TrimmedBlocks.Restated restated =
        spans ? contrast.summarised(problem, pilot) : new TrimmedBlocks.Restated(problem, contrast);
    Terrain terrain = new Terrain.Free(restated.rows(), spans ? metric : problem.space().factor());
    Exchange.Saddle saddle =
        new Exchange(
                new Descent(
                    restated.rows(),
                    restated.contrast(),
                    terrain,
                    0.1 * problem.rank * scale * scale,
                    MOST_STEPS,
                    Contender.FEW),
                EFFORT,
                problem,
                scale,
                move -> move,
                random)
            .solve(List.of(terrain.at(leastSquares), terrain.at(pilot)));
    return saddle
        .fit()
        .withScale(scale)
        .withDiagnostic("blocks", count)
        .withDiagnostic("trimmed_each_side", trimmed)
        .withDiagnostic("max_d_lower_bound", saddle.worst() / problem.rows);
  }

  /**
   * A start that bad rows have not captured: the best of a few fits, refitted on the rows it
   * trusts.
   */
  private static double[] pilot(
      Regression problem, TrimmedBlocks contrast, double[] leastSquares, RandomStream random) {
    double[] none = new double[problem.rows];
    Irls irls = new Irls(problem);
    Weighting trusting =
        (residuals, zero, weights) -> {
          System.arraycopy(contrast.trusted(residuals), 0, weights, 0, weights.length);
          return Math.sqrt(contrast.of(residuals, none) / problem.rows);
        };
    ElementalFit elemental = new ElementalFit(problem);
    int[] order = IntStream.range(0, problem.rows).toArray();
    Fit best = irls.solve(leastSquares, trusting, Irls.TIGHT, PILOT_STEPS);
    for (int start = 0; start < ELEMENTAL_STARTS; start++) {
      elemental.draw(order, random);
      Fit fit = irls.solve(elemental.coefficients(), trusting, Irls.TIGHT, 1);
      // Only a clear win counts: among sound starts the lowest loss is merely the most overfitted.
      if (fit.scale().orElse(Double.NaN) < 0.9 * best.scale().orElseThrow()) {
        best = irls.solve(fit.coefficients(), trusting, Irls.TIGHT, PILOT_STEPS);
      }
    }
    return best.coefficients();
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.RECOVERS_NOISELESS, Trait.REGRESSION_EQUIVARIANT, Trait.SCALE_EQUIVARIANT);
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

    public MedianOfMeans() {
      super(
          "mom", "Min-max median of means; survives bad rows in under half of its blocks", BLOCKS);
    }

    @Override
    public Estimator create(Arguments arguments) {
      Optional<Integer> given = arguments.find(BLOCKS);
      return new BlockMinMax(rows -> given.orElse((int) Math.log(rows) | 1), count -> count);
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
