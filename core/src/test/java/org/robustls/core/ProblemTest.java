package org.robustls.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.robustls.core.support.statistics.Resampling;

class ProblemTest {
  private static final DataSet ROWS =
      DataSet.ofColumns(
          new double[][] {{0, 0, 0, 0, 0, 0}, {2, 2, 2, 2, 2, 2}}, new double[] {0, 1, 2, 3, 4, 5});
  private static final int[] CLUSTERS = {0, 0, 1, 1, 1, 2};

  private static Optional<RowWeights> weights(RowWeights.Meaning meaning) {
    return Optional.of(RowWeights.of(meaning, new double[] {1, 2, 3, 4, 5, 6}));
  }

  @Test
  void onlyFrequenciesCountAsObservations() {
    Problem sampled = Problem.of(ROWS, weights(RowWeights.Meaning.SAMPLING), List.of());
    assertThat(sampled.sampleSize()).isEqualTo(6);
    assertThat(sampled.copies()).containsOnly(1);
    assertThat(Problem.of(ROWS, weights(RowWeights.Meaning.FREQUENCY), List.of()).sampleSize())
        .isEqualTo(21);
    assertThatThrownBy(sampled::unweighted).hasMessageContaining("takes no weights");
    assertThatThrownBy(() -> Problem.of(ROWS, Optional.empty(), List.of(new int[5])))
        .hasMessageContaining("one cluster for each row");
  }

  @Test
  void anyConstantIsAnInterceptButOnlyAFreeOneIsUnpenalised() {
    assertThat(Problem.of(ROWS).intercept()).hasValue(1);
    assertThat(Problem.of(ROWS).unpenalised()).isZero();
    assertThat(Problem.of(ROWS.withIntercept()).unpenalised()).isOne();
  }

  @Test
  void selectedRowsKeepTheirWeightsAndClusters() {
    Problem some =
        Problem.of(ROWS, weights(RowWeights.Meaning.PRECISION), List.of(CLUSTERS))
            .select(new int[] {5, 2, 3, 5});
    assertThat(some.rowWeights()).containsExactly(6, 3, 4, 6);
    assertThat(some.clusters().get(0)).containsExactly(0, 1, 1, 0);
  }

  @Test
  void foldsAndResamplesKeepClustersWhole() {
    Problem problem = Problem.of(ROWS, Optional.empty(), List.of(CLUSTERS));
    assertThat(
            Resampling.crossValidate(
                problem, 10, RandomStream.of(1), fold -> Ints.asList(fold.heldOut())))
        .containsExactlyInAnyOrder(List.of(0, 1), List.of(2, 3, 4), List.of(5));
    for (int seed = 0; seed < 20; seed++) {
      assertThat(
              Arrays.stream(Resampling.bootstrap(problem, RandomStream.of(seed)).data().response())
                  .mapToObj(y -> "" + (int) y)
                  .collect(Collectors.joining()))
          .matches("(01|234|5){3}");
    }
  }
}
