package org.robustls.core.support.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.linear.SinglePrecisionFactor;
import org.robustls.core.support.threads.Cores;

/** The BLAS, our kernels and the sparse products, each against plain sums. */
class WideProductsTest {
  private static double[][] columns(int rows, int width, boolean sparse) {
    RandomStream random = RandomStream.of(rows);
    double[][] columns = new double[width][];
    Arrays.setAll(
        columns,
        j ->
            sparse && j > 1
                ? Vectors.generate(rows, i -> i % (width + 1) == j ? 1.5 : 0)
                : random.nextGaussians(rows));
    return columns;
  }

  @Test
  void theBlasServesLargeProductsAlone() {
    assertThat(Blas.takes(1e9)).isTrue();
    assertThat(Blas.takes(1e6)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"300, 110, false", "4103, 131, false", "1000, 470, false", "3000, 150, true"})
  void everyRouteGivesThePlainSums(int rows, int width, boolean sparse) {
    double[][] x = columns(rows, width, sparse);
    double[] weights = Vectors.generate(rows, i -> i % 7 - 1.0);
    double[][] gram = Columns.crossProducts(x, null, rows);
    double[][] weighted = Columns.crossProducts(x, weights, rows);
    double[][] ours = Vectors.mirrored(WideGram.of(x, weights, rows));
    for (int j = 0; j < width; j += 9) {
      double[] column = x[j];
      assertThat(gram[j]).containsExactly(Vectors.times(x, column), within(1e-9));
      assertThat(weighted[j])
          .containsExactly(
              Vectors.times(x, Vectors.generate(rows, i -> weights[i] * column[i])), within(1e-9))
          .containsExactly(ours[j], within(1e-9));
    }
    Cholesky factor = new Cholesky(width);
    assertThat(factor.factor(gram, 1e-9)).isTrue();
    double[][] inverse = factor.inverse();
    double[][] combined = Columns.combinations(x, inverse, rows);
    double[] leverages = Columns.leverages(x, factor, rows);
    for (int i = 0; i < rows; i += 97) {
      double[] row = Vectors.row(x, i, new double[width]);
      double[] solved = factor.solve(row);
      assertThat(Vectors.times(gram, solved)).containsExactly(row, within(1e-9));
      assertThat(Vectors.row(combined, i, new double[width]))
          .containsExactly(solved, within(1e-12));
      assertThat(leverages[i]).isCloseTo(Vectors.dot(row, solved), within(1e-12));
    }
    assertThat(Vectors.congruence(inverse, gram)[5]).containsExactly(inverse[5], within(1e-12));
  }

  @Test
  void noBitDependsOnThreads() {
    double[][] x = columns(9000, 120, false);
    Supplier<List<double[][]>> job =
        () -> {
          double[][] gram = Columns.crossProducts(x, x[0], 9000);
          return List.of(
              gram,
              Columns.combinations(x, gram, 9000),
              Columns.roughCrossProducts(x, 9000).orElseThrow());
        };
    Object[] alone = job.get().toArray();
    NdArrays.start();
    assertThat(Arrays.deepEquals(Cores.useAll(job).toArray(), alone)).isTrue();
  }

  @Test
  void aDependentColumnIsFoundInALargeMatrix() {
    double[][] x = columns(1000, 470, false);
    x[300] = Vectors.step(x[1], 1, x[2]);
    double[][] gram = Columns.crossProducts(x, null, 1000);
    Cholesky factor = new Cholesky(470);
    assertThat(factor.factor(gram, 1e-10)).isFalse();
    factor.factorLeavingOut(gram, 1e-10);
    assertThat(factor.solve(gram[7]))
        .containsExactly(Vectors.generate(470, j -> j == 7 ? 1 : 0), within(1e-9));
  }

  @Test
  void singlePrecisionIsRefinedToDouble() {
    double[][] x = columns(1000, 320, false);
    double[] truth = RandomStream.of(2).nextGaussians(320);
    double[] y = Columns.combinations(x, new double[][] {truth}, 1000)[0];
    assertThat(SinglePrecisionFactor.of(DataSet.ofColumns(x, y)).orElseThrow().leastSquares(y))
        .containsExactly(truth, within(1e-12));
  }
}
