package org.robustls.estimators.internal.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.Scores;

class MonotoneScoreTest {
  /** The fit at k is the max over starts of the min over ends of the means that span k. */
  @Property(tries = 50, seed = "1")
  void poolingGivesTheMaxMinFormula(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int n) {
    RandomStream random = RandomStream.of(seed);
    double[] values = random.nextGaussians(n);
    double[] weights = Vectors.generate(n, i -> 0.1 + random.nextUniform());
    ToDoubleBiFunction<Integer, Integer> mean =
        (from, to) ->
            Vectors.dot(
                    Arrays.copyOfRange(values, from, to + 1),
                    Arrays.copyOfRange(weights, from, to + 1))
                / Vectors.sum(Arrays.copyOfRange(weights, from, to + 1));
    double[] expected =
        Vectors.generate(
            n,
            k ->
                IntStream.rangeClosed(0, k)
                    .mapToDouble(
                        from ->
                            IntStream.range(k, n)
                                .mapToDouble(to -> mean.applyAsDouble(from, to))
                                .min()
                                .orElseThrow())
                    .max()
                    .orElseThrow());
    assertThat(MonotoneScore.increasingFit(values, weights))
        .containsExactly(expected, within(1e-12));
  }

  private static MonotoneScore ofQuantiles(DoubleUnaryOperator quantile) {
    return MonotoneScore.of(
            Vectors.generate(200_000, i -> quantile.applyAsDouble((i + 0.5) / 200_000)), 3000, 0)
        .orElseThrow();
  }

  @Test
  void aNormalGivesTheIdentity() {
    Scores scores =
        ofQuantiles(NormalDistribution.of(7, 3)::inverseCumulativeProbability)
            .at(new double[] {1, 7, 10});
    assertThat(scores.values()).containsExactly(new double[] {-6, 0, 3}, within(0.06));
    assertThat(scores.slopes()).containsExactly(Vectors.filled(3, 1), within(0.05));
  }

  /** The Cauchy score 2z/(1 + z²), flat from 0.43 on. */
  @Test
  void aCauchyGivesItsScoreUpToWhereItsTangentPassesThroughTheEnd() {
    MonotoneScore score = ofQuantiles(u -> Math.tan(Math.PI * (u - 0.5)));
    double[] values =
        Vectors.scaled(
            Math.pow(score.spread(), -2), score.at(new double[] {-1e9, -1, 0.2, 1, 50}).values());
    assertThat(values)
        .containsExactly(
            new double[] {-0.7246, -0.7246, 0.4 / 1.04, 0.7246, 0.7246}, within(0.025));
  }
}
