package org.robustls.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.models.Intervals;
import org.robustls.models.Regressor;

/** How often the 95% prediction intervals hold rows that were left out of the fit. */
final class Predictions {
  private static final int SPLITS = 40;
  private static final int[] SIZES = {100, 400, 2000};

  private Predictions() {}

  /** The argument is a folder of numeric CSV files, each with a column y. */
  public static void main(String[] args) throws IOException {
    List<DataSet> tables;
    try (Stream<Path> files = Files.list(Path.of(args[0]))) {
      tables =
          files
              .filter(file -> file.toString().endsWith(".csv"))
              .sorted()
              .map(file -> ModelMatrix.of(Table.read(file), "y").data())
              .toList();
    }
    TextTable result = new TextTable(1, "rows fitted, at most", "ols", "auto", "huber");
    for (int size : SIZES) {
      List<String> row = new ArrayList<>(List.of("" + size));
      for (String spec : List.of("ols", "auto", "huber")) {
        DoubleSummaryStatistics percent =
            tables.stream()
                .mapToDouble(
                    table ->
                        IntStream.range(0, SPLITS)
                            .mapToDouble(split -> covered(spec, table, size, split))
                            .average()
                            .orElseThrow())
                .summaryStatistics();
        row.add(
            Text.format(
                "%.1f (%.1f to %.1f)", percent.getAverage(), percent.getMin(), percent.getMax()));
      }
      result.add(row.toArray(String[]::new));
    }
    System.out.println(
        "Per cent covered: the mean of "
            + tables.size()
            + " tables (least to most)\n"
            + result.markdown());
  }

  private static double covered(String spec, DataSet table, int size, int split) {
    int[] order = RandomStream.of(1, "split", split).nextPermutation(table.rows());
    int fitted = Math.min(size, 2 * table.rows() / 3);
    DataSet unseen = table.select(Arrays.copyOfRange(order, fitted, order.length));
    List<String> names = IntStream.range(0, unseen.dimension()).mapToObj(j -> "x" + j).toList();
    Intervals ends =
        Regressor.of(spec)
            .withBootstrap(0)
            .fit(table.select(Arrays.copyOf(order, fitted)))
            .model()
            .predictionIntervals(Table.of(names, unseen.columns()), 0.95);
    double[] lower = ends.lower();
    double[] upper = ends.upper();
    double[] y = unseen.response();
    return 100.0
        * Vectors.where(y.length, i -> lower[i] <= y[i] && y[i] <= upper[i]).length
        / y.length;
  }
}
