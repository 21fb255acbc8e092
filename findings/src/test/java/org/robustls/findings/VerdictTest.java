package org.robustls.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;

class VerdictTest {
  private static double[] risks(RandomStream random, int count, double tail) {
    return Vectors.generate(count, i -> Math.pow(random.nextUniform(), -tail));
  }

  @Property(tries = 60, seed = "1")
  void theTestAgreesWithFlippingEverySign(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 16) int count) {
    RandomStream random = RandomStream.of(seed);
    double[] differences = Vectors.minus(risks(random, count, 1), risks(random, count, 0.5));
    long atLeast =
        IntStream.range(0, 1 << count)
            .filter(
                flipped ->
                    IntStream.range(0, count)
                            .mapToDouble(i -> (flipped >> i & 1) * differences[i])
                            .sum()
                        <= 0)
            .count();
    assertThat(SignFlip.chanceOfSoLargeASum(differences))
        .isCloseTo((double) atLeast / (1 << count), within(count <= 10 ? 1e-12 : 0.01));
  }

  @ParameterizedTest
  @CsvSource({"8, 0.3", "30, 1", "200, 0.3", "200, 2"})
  void oneOfTwoEqualsIsCalledWorseOneTimeInForty(int replications, double tail) {
    RandomStream random = RandomStream.of(1);
    long worse =
        IntStream.range(0, 2000)
            .filter(
                run ->
                    Verdict.of(risks(random, replications, tail), risks(random, replications, tail))
                        == Verdict.WORSE)
            .count();
    assertThat(worse).isBetween(29L, 71L);
  }

  @Test
  void aBlowUpNeverEarnsATie() {
    RandomStream random = RandomStream.of(1);
    double[] best = risks(random, 100, 0.2);
    for (double usual : new double[] {0.95, 1, 1.2}) {
      double[] own =
          Vectors.generate(
              100, i -> i == 0 ? 1e200 : best[i] * (usual + 0.01 * random.nextGaussian()));
      assertThat(Verdict.of(own, best)).isEqualTo(usual > 1 ? Verdict.WORSE : Verdict.UNSETTLED);
    }
  }

  @Test
  void aTieNeedsEnoughReplicationsUnlessTheFitsAreTheSame() {
    double[] best = Vectors.filled(100, 1);
    assertThat(Verdict.of(Vectors.generate(100, i -> i % 2 == 0 ? 1.31 : 0.7), best))
        .isEqualTo(Verdict.TIED);
    assertThat(Verdict.of(new double[] {1.31, 0.7}, new double[] {1, 1}))
        .isEqualTo(Verdict.UNSETTLED);
    assertThat(Verdict.of(new double[] {1, Double.NaN}, new double[] {1, 1}))
        .isEqualTo(Verdict.TIED);
    assertThat(Verdict.of(new double[] {1, Double.NaN}, new double[] {Double.NaN, 1}))
        .isEqualTo(Verdict.UNSETTLED);
  }

  /** For two pairs with differences ±h from a ratio of 1, the upper limit is 1 + 12.706·h. */
  @ParameterizedTest
  @CsvSource({"0.039, tied", "0.040, unsettled"})
  void aTieEndsWhereStudentsLimitPassesTheMargin(double half, String place) {
    assertThat(Verdict.of(new double[] {3 + 3 * half, 3 - 3 * half}, new double[] {3, 3}))
        .hasToString(place);
  }

  @Test
  void placesAreShownInWords() {
    assertThat(Verdict.LEFT_OUT).hasToString("left out");
    assertThat(Arrays.stream(Verdict.values()).filter(Verdict::isBestOrTied))
        .containsExactly(Verdict.BEST, Verdict.TIED);
  }
}
