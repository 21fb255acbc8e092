package org.robustls.estimators.internal.penalised;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.core.support.threads.Interruption;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Penalty;
import org.robustls.estimators.spi.Trait;

/**
 * The MOM lasso of Lecué and Lerasle (2020): min over θ of max over θ′ of the median of the blocks'
 * mean ℓ(θ) − ℓ(θ′), plus pen(θ) − pen(θ′), with ℓ = r²/2. As in their section 8, θ and θ′ take
 * turns at one ADMM step on the median block. The features are not standardised.
 *
 * <p>They hold ρ at 5. A new block of m rows and d &gt; m features then acts as if the penalty were
 * (d + ρ − m)/ρ times as strong. So unless ρ is given, it grows until that factor is near 1.
 */
public record PenalisedMedianOfMeans(
    IntUnaryOperator blocks,
    Penalty penalty,
    double strength,
    int iterations,
    boolean redraw,
    Optional<Double> rho)
    implements Estimator {
  /**
   * The last ρ over a row's squared length, which leaves the penalty at most a tenth too strong.
   */
  private static final double LAST_RHO = 10;

  /** A block with so many times the median loss is taken to hold an outlier. */
  private static final double WILD = 10;

  /** One of the two players: its sparse point z, and its multipliers over ρ. */
  private final class Player {
    final double[] point;
    final double[] multipliers;
    double lastRho;

    Player(int d) {
      point = new double[d];
      multipliers = new double[d];
    }

    /** (XᵀX + ρI)⁻¹(Xᵀy + ρv) = v + Xᵀ(XXᵀ + ρI)⁻¹(y − Xv), in whichever space is smaller. */
    void step(DataSet block, int intercept, double rho) {
      Arrays.setAll(multipliers, j -> multipliers[j] * (lastRho / rho));
      lastRho = rho;
      double[] smooth = Vectors.minus(point, multipliers);
      double[] residuals = block.residuals(smooth);
      double[][] columns = block.columns();
      boolean wide = block.rows() < columns.length;
      double[][] gram =
          wide
              ? Columns.crossProducts(Vectors.transpose(columns), null, columns.length)
              : Columns.crossProducts(columns, null, block.rows());
      IntStream.range(0, gram.length).forEach(k -> gram[k][k] += rho);
      Cholesky factor = new Cholesky(gram.length);
      factor.factorLeavingOut(gram, 0);
      Vectors.addScaled(
          smooth,
          1,
          wide
              ? Columns.products(columns, factor.solve(residuals))
              : factor.solve(Columns.products(columns, residuals)));
      double weight = block.rows() / rho;
      for (int j = 0; j < point.length; j++) {
        double value = smooth[j] + multipliers[j];
        point[j] =
            j == intercept
                ? value
                : Math.copySign(
                        Math.max(
                            0,
                            Math.abs(value) - weight * penalty.slope(Math.abs(point[j]), strength)),
                        value)
                    / (1 + weight * penalty.ridge(strength));
        multipliers[j] = value - point[j];
      }
    }
  }

  @Override
  public Fit fit(DataSet data, RandomStream random) {
    int count = Math.min(data.rows(), blocks.applyAsInt(data.rows()));
    ColumnSpace.require(Math.min(data.rows() / count, data.dimension()));
    int intercept = Problem.of(data).intercept().orElse(-1);
    DoubleUnaryOperator rhoAt = schedule(data, count);
    Player own = new Player(data.dimension());
    Player rival = new Player(data.dimension());
    List<int[]> dealt = Resampling.subsamples(data.rows(), count, random);
    for (int turn = 0; turn < 2 * iterations; turn++) {
      Interruption.check();
      dealt = redraw ? Resampling.subsamples(data.rows(), count, random) : dealt;
      (turn % 2 == 0 ? own : rival)
          .step(
              data.select(medianBlock(dealt, data, own.point, rival.point)),
              intercept,
              rhoAt.applyAsDouble((turn + 1.0) / (2 * iterations)));
    }
    return Fit.of(own.point)
        .withIterations(iterations)
        .withDiagnostic("blocks", count)
        .withDiagnostic("penalty", strength);
  }

  /** ρ by the share of the steps taken: from a typical squared value, geometrically. */
  private DoubleUnaryOperator schedule(DataSet data, int blockCount) {
    if (rho.isPresent()) {
      return progress -> rho.get();
    }
    double length =
        Selection.median(
            Arrays.stream(Vectors.transpose(data.columns()))
                .mapToDouble(row -> Vectors.dot(row, row))
                .toArray());
    double first = length > 0 ? length / data.dimension() : 1;
    double growth = LAST_RHO * Math.max(data.dimension(), data.rows() / blockCount);
    return progress -> first * Math.pow(growth, progress);
  }

  /**
   * The block of median ℓ(θ) − ℓ(θ′), or of median loss while the two are equal. Now and then a
   * wild block passes through the middle. A growing ρ would not undo a step on it, so the tame
   * block next to it serves.
   */
  private int[] medianBlock(List<int[]> dealt, DataSet data, double[] own, double[] rival) {
    double[] losses = meanSquares(dealt, data.residuals(own));
    double[] differences =
        Arrays.equals(own, rival)
            ? losses
            : Vectors.minus(losses, meanSquares(dealt, data.residuals(rival)));
    double median =
        Selection.select(differences.clone(), differences.length, (differences.length - 1) / 2);
    double wild = rho.isPresent() ? Double.POSITIVE_INFINITY : WILD * Selection.median(losses);
    return dealt.get(
        IntStream.range(0, losses.length)
            .filter(k -> !(losses[k] > wild))
            .boxed()
            .min(Comparator.comparingDouble(k -> Math.abs(differences[k] - median)))
            .orElseThrow());
  }

  private static double[] meanSquares(List<int[]> dealt, double[] residuals) {
    return dealt.stream()
        .mapToDouble(
            rows ->
                Arrays.stream(rows)
                    .mapToDouble(i -> residuals[i] * residuals[i])
                    .average()
                    .orElseThrow())
        .toArray();
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.SELECTS);
  }
}
