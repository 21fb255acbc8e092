package org.robustls.estimators.internal.minmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.estimators.internal.WorkingProblem;

class BlockSummaryTest {
  @Property(tries = 40, seed = "1")
  void eachBlockKeepsItsSumOfSquaresAtAnyCoefficients(
      @ForAll long seed,
      @ForAll @IntRange(min = 100, max = 3000) int n,
      @ForAll @IntRange(min = 1, max = 7) int blocks) {
    DataSet data = Fixtures.heavy(seed, n, 3).withIntercept();
    // Two rare categories: within most blocks one is zero, and the other is the intercept.
    Arrays.setAll(data.column(1), i -> i < 2 ? 1 : 0);
    Arrays.setAll(data.column(2), i -> i == 5 ? 0 : 1);
    WorkingProblem problem = new WorkingProblem(data);
    RandomStream random = RandomStream.of(seed);
    int[] blockOfRow = IntStream.range(0, n).map(i -> i % blocks).toArray();
    double[] origin = random.nextGaussians(4);
    WorkingProblem summary =
        BlockSummary.of(problem, blockOfRow, blocks, origin, problem.residuals(origin));
    double[] at = random.nextGaussians(4);
    double[] all = problem.residuals(at);
    double[] few = summary.residuals(at);
    for (int k = 0; k < blocks; k++) {
      assertThat(Arrays.stream(few, 5 * k, 5 * k + 5).map(r -> r * r).sum())
          .isCloseTo(
              IntStream.iterate(k, i -> i < n, i -> i + blocks)
                  .mapToDouble(i -> all[i] * all[i])
                  .sum(),
              withinPercentage(1e-7));
    }
  }
}
