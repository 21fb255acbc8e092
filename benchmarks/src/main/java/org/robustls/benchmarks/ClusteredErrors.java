package org.robustls.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.estimators.Toolkit;
import org.robustls.models.Regressor;

/** The time of CR2 beside that of HC3, on 1,000,000 rows of 20 features in 50 clusters. */
final class ClusteredErrors {
  private static final int ROWS = 1_000_000;
  private static final int FEATURES = 20;
  private static final int CLUSTERS = 50;
  private static final int RUNS = 7;

  private ClusteredErrors() {}

  public static void main(String[] args) {
    RandomStream random = RandomStream.of(1);
    List<String> names =
        Stream.concat(Stream.of("y", "group"), IntStream.range(0, FEATURES).mapToObj(j -> "x" + j))
            .toList();
    double[][] columns =
        names.stream()
            .map(
                name ->
                    name.equals("group")
                        ? Vectors.generate(ROWS, i -> random.nextInt(CLUSTERS))
                        : random.nextGaussians(ROWS))
            .toArray(double[][]::new);
    ModelDefinition plain = ModelDefinition.ofFormula("y ~ . - group");
    double hc3 = milliseconds("hc3", ModelMatrix.of(Table.of(names, columns), plain));
    double cr2 =
        milliseconds(
            "cr2", ModelMatrix.of(Table.of(names, columns), plain.withClusters(List.of("group"))));
    System.out.println(
        Text.format(
            "With the fit, in a heap of %d MB: HC3 %.0f ms, CR2 %.0f ms, ratio %.2f",
            Runtime.getRuntime().maxMemory() >> 20, hc3, cr2, cr2 / hc3));
  }

  private static double milliseconds(String errors, ModelMatrix matrix) {
    double[] times = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      Regressor.of("ols").withErrors(errors).fit(matrix).coefficients();
      times[run] = (System.nanoTime() - start) / 1e6;
    }
    return Toolkit.median(times);
  }
}
