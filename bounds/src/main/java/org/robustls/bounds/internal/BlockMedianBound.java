package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;

/**
 * The median of least-squares fits on k blocks of m rows. If a block fails with a chance p so small
 * that 3·P(Binomial(k, p) > k/2) ≤ ε, its excess risk is at most
 *
 * <pre>V/(m(p − δ)) · (2 + √((1 + t)/(1 − t)))²/(1 − t)²,</pre>
 *
 * where δ is the chance of the {@link LowerTail} plus (χ² − 1)/(mt²). The best k grows as log(1/ε).
 * The proof is in docs/proofs.md.
 */
@AutoService(BoundProvider.class)
public final class BlockMedianBound extends BoundProvider implements RiskBound {
  /**
   * With so many for each unit of log(3/ε), p is above a quarter, and more blocks only cost rows.
   */
  private static final int MOST_BLOCKS_A_LOG = 8;

  /** The bound is the factor times V. */
  private record Choice(int blocks, double shortfall, double factor) {}

  public BlockMedianBound() {
    super(
        "block-median",
        "A log(1/epsilon) tail at any n, with unbounded features and only a variance");
  }

  @Override
  public RiskBound create(Arguments arguments) {
    return this;
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {

    Bound bound = Setting.withFiniteWeights(Setting.unrestricted(Bound.of(constants, epsilon)));
    if (!bound.applies()) {
      return bound;
    }
    // The estimator uses fewer blocks if one would have under 2d rows.
    double most =
        Math.min(
            n / (2 * Setting.rank(constants)),
            3 + MOST_BLOCKS_A_LOG * (Math.log(3) - Math.log(epsilon)));
    Optional<Choice> best =
        IntStream.iterate(3, k -> k <= most, k -> k + 2 * (1 + k / 40))
            .mapToObj(k -> choice(constants, n, k, epsilon))
            .filter(choice -> Double.isFinite(choice.factor))
            .min(Comparator.comparingDouble(Choice::factor));
    bound =
        bound.assuming(
            "enough rows that a block's Gram matrix is seldom near singular", best.isPresent());
    if (best.isEmpty()) {
      return bound;
    }
    Choice chosen = best.get();
    return bound
        .about("block-median:combine=blockwise,blocks=" + chosen.blocks)
        .plus("median", chosen.factor * constants.totalWeightedError().value())
        .withDetail("blocks", chosen.blocks)
        .withDetail("t", chosen.shortfall);
  }

  private static Choice choice(Constants constants, long n, int blocks, double epsilon) {
    long rows = n / blocks;
    double majority = (blocks + 1) / 2.0;
    double allowed =
        BetaDistribution.of(majority, majority).inverseCumulativeProbability(epsilon / 3);
    double spread = Math.max(0, Math.pow(constants.chi().value(), 2) - 1);
    LowerTail tail = LowerTail.of(constants);
    DoubleUnaryOperator factor =
        t ->
            LowerTail.overChance(allowed - tail.chance(rows, t) - spread / (rows * t * t))
                / rows
                * Math.pow((2 + Math.sqrt((1 + t) / (1 - t))) / (1 - t), 2);
    double t = LowerTail.best(factor);
    return new Choice(blocks, t, factor.applyAsDouble(t));
  }
}
