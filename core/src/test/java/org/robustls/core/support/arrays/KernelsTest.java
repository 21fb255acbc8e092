package org.robustls.core.support.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.support.statistics.MagnitudeSelector;
import org.robustls.core.support.threads.Cores;

class KernelsTest {
  private static final Kernels PLAIN = new Kernels();

  @Property(tries = 60, seed = "1")
  void vectorKernelsAgreeWithPlainOnesToTheBit(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 300) int n,
      @ForAll @IntRange(min = 1, max = 11) int d) {
    assumeTrue(Fixtures.hasWideVectors(), "this processor has no 256-bit vectors");
    assertThat(Kernels.ACTIVE.name()).isEqualTo("vector");
    DataSet data = Fixtures.heavy(seed, n, d);
    assertThat(results(Kernels.ACTIVE, data)).isEqualTo(results(PLAIN, data));
  }

  private static double[][] results(Kernels kernels, DataSet data) {
    int n = data.rows();
    int d = data.dimension();
    double[][] x = data.columns();
    double[] y = data.response();
    double[][] out = new double[d + 9][Math.max(n, d) + 4];
    kernels.addCrossProducts(x, 1, x, 0, n - 1, out);
    kernels.addProducts(x, y, 1, n - 1, out[d]);
    kernels.multiply(x[0], y, 1, n - 1, out[d + 1]);
    kernels.subtractColumns(x, Vectors.generate(d, j -> 0.1 + j), d, 1, n, out[d + 2]);
    kernels.huberWeights(y, 1.3, 0, out[d + 3]);
    kernels.bisquareWeights(y, 0.2, 0, out[d + 4]);
    kernels.bisquareSums(y, 0.2, out[d + 5]);
    out[d + 6][0] = kernels.dot(x[0], 0, y, 1, n - 1);
    out[d + 6][1] = kernels.truncatedSum(x[0], y, 0.1, 1, n);
    out[d + 6][2] = kernels.countAtMost(y, Math.abs(y[0]), 1);
    out[d + 6][3] = kernels.markAtMost(y, Math.abs(y[0]), out[d + 8]);
    int[] rows = new int[n];
    out[d + 7] =
        Arrays.stream(rows, 0, kernels.listLargeDifferences(x[0], y, 4, 0, 0, rows))
            .asDoubleStream()
            .toArray();
    return out;
  }

  @Test
  void crossProductsEqualTheirDefinitionOnAnyNumberOfThreads() {
    List.of(Fixtures.heavy(1, 70_001, 4), Fixtures.heavy(2, 701, 131))
        .forEach(KernelsTest::checkCrossProducts);
  }

  private static void checkCrossProducts(DataSet data) {
    double[][] x = data.columns();
    double[] weights = data.response();
    double[][] serial = Columns.crossProducts(x, weights, data.rows());

    assertThat(Cores.useAll(() -> Columns.crossProducts(x, weights, data.rows())))
        .isEqualTo(serial);
    for (int j = 0; j < x.length; j++) {
      for (int k = 0; k < x.length; k++) {
        double sum = 0;
        for (int i = 0; i < data.rows(); i++) {
          sum += weights[i] * x[j][i] * x[k][i];
        }
        assertThat(serial[j][k]).isCloseTo(sum, within(1e-8));
      }
    }
  }

  @Property(tries = 200, seed = "2")
  void selectionEqualsSortingWithTiesAndAStaleHint(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 400) int n,
      @ForAll @IntRange(min = 1, max = 500) int levels) {
    RandomStream random = RandomStream.of(seed);
    MagnitudeSelector selector = new MagnitudeSelector(n);
    for (int round = 0; round < 4; round++) {
      double[] values = Vectors.generate(n, i -> Math.rint(random.nextGaussian() * levels / 4));
      double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
      int rank = random.nextInt(n);
      assertThat(selector.median(values)).isEqualTo((sizes[(n - 1) / 2] + sizes[n / 2]) / 2);
      assertThat(selector.select(values, rank)).isEqualTo(sizes[rank]);
      assertThat(Selection.select(values.clone(), n, rank))
          .isCloseTo(Arrays.stream(values).sorted().toArray()[rank], within(0.0));
    }
  }

  @Test
  void nd4jArraysRoundTrip() {
    DataSet data = Fixtures.heavy(3, 7, 3);
    INDArray matrix = data.featureMatrix();
    assertThat(matrix.getDouble(5, 2)).isEqualTo(data.column(2)[5]);
    assertThat(DataSet.of(matrix.dup('c'), data.responseVector()).columns())
        .isEqualTo(data.columns());
    assertThat(DataSet.of(matrix, matrix.dup('c').getColumn(1)).response())
        .isEqualTo(data.column(1));
  }

  @Test
  void panelKernelsAgreeToTheBit() {
    int rows = 37;
    double[] values = RandomStream.of(1).nextGaussians(rows * Kernels.PANEL);
    double[] others = RandomStream.of(2).nextGaussians(values.length);
    List<List<Object>> results = new ArrayList<>();
    for (Kernels kernels : List.of(PLAIN, Kernels.ACTIVE)) {
      double[][] exact = new double[2 * Kernels.PANEL][2 * Kernels.PANEL];
      kernels.addPanelProducts(values, others, rows, exact, Kernels.PANEL, 0);
      results.add(List.of(Arrays.deepToString(exact)));
    }
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }
}
