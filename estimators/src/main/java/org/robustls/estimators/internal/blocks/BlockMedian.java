package org.robustls.estimators.internal.blocks;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.statistics.GeometricMedian;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Least squares on random blocks, combined in the norm of Q̂: by the geometric median (Minsker,
 * 2015), or by taking the fit of least median distance to the others (Hsu and Sabato, 2016).
 */
public final class BlockMedian extends EquivariantEstimator {
  /** A block's fit has a finite mean risk only with more rows than columns to spare. */
  private static final int ROWS_A_COLUMN = 2;

  enum Combine {
    GEOMETRIC,
    NEAREST,
    /**
     * The nearest, with each distance in the other block's own Q̂, so that no one row can spoil
     * them all.
     */
    BLOCKWISE
  }

  private final int blocks;
  private final Combine combine;

  BlockMedian(int blocks, Combine combine) {
    this.blocks = blocks;
    this.combine = combine;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    int count = Math.max(1, Math.min(blocks, problem.rows / (ROWS_A_COLUMN * problem.rank)));
    WorkingProblem whitened = problem.whitened(problem.residuals(leastSquares));
    // As moves from least squares, so that a direction which a block lacks is left where that puts
    // it.
    List<WorkingProblem> dealt =
        Resampling.subsamples(problem.rows, count, random).stream().map(whitened::select).toList();
    double[][] fits = dealt.stream().map(BlockMedian::leastSquares).toArray(double[][]::new);
    double[] centre =
        switch (combine) {
          case GEOMETRIC -> GeometricMedian.of(fits);
          case NEAREST ->
              leastBy(
                  fits,
                  fit ->
                      Selection.median(
                          Arrays.stream(fits)
                              .mapToDouble(other -> Vectors.norm(Vectors.minus(fit, other)))
                              .toArray()));
          case BLOCKWISE ->
              leastBy(
                  fits,
                  fit ->
                      Selection.median(
                          Vectors.generate(
                              count,
                              j ->
                                  Vectors.norm(dealt.get(j).fitted(Vectors.minus(fit, fits[j])))
                                      / Math.sqrt(dealt.get(j).rows))));
        };
    double[] coefficients = Vectors.step(leastSquares, 1, problem.fromWhitened(centre));
    Fit fit =
        Fit.of(coefficients)
            .withScale(problem.residualDeviation(problem.residuals(coefficients)))
            .withDiagnostic("blocks", count);
    return count == blocks
        ? fit
        : fit.withWarning(
            "there are too few rows for " + blocks + " blocks, so " + count + " are used");
  }

  private static double[] leastSquares(WorkingProblem block) {
    ColumnSpace space = new ColumnSpace(block.columns, block.response, false);
    return space.original(space.leastSquares());
  }

  private static double[] leastBy(double[][] fits, ToDoubleFunction<double[]> distance) {
    double[] distances = Arrays.stream(fits).mapToDouble(distance).toArray();
    return fits[Doubles.indexOf(distances, Doubles.min(distances))];
  }

  @Override
  public Set<Trait> traits() {
    return equivariantAnd(Trait.AIMS_AT_MEAN);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Combine> COMBINE =
        Parameter.choice(
                "combine",
                Combine.class,
                "the geometric median, or the fit nearest to the others: in one norm, or in each"
                    + " block's own")
            .withDefault("geometric");

    public Plugin() {
      super(
          "block-median",
          "The median of least-squares fits on random blocks",
          Blocks.COUNT,
          Blocks.DELTA,
          COMBINE);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new BlockMedian(Blocks.count(arguments), arguments.get(COMBINE));
    }

    @Override
    public List<String> examples() {
      return List.of(
          "block-median",
          "block-median:combine=nearest,blocks=5",
          "block-median:combine=blockwise");
    }
  }
}
