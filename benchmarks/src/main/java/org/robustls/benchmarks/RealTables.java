package org.robustls.benchmarks;

import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.designs.spi.Design;
import org.robustls.experiments.Runner;
import org.robustls.experiments.Suite;
import org.robustls.experiments.Summary;
import org.robustls.models.Regressor;
import org.robustls.noise.spi.NoiseModel;

/**
 * The risk and the intervals of the default on a suite of real tables, beside those of least
 * squares.
 */
final class RealTables {
  private static final int COVERAGE_SAMPLES = 500;
  private static final int LEAST_ROWS_FOR_COVERAGE = 400;

  private RealTables() {}

  /** The arguments are a suite whose first estimator is ols, and a folder for its results. */
  public static void main(String[] args) {
    List<Summary> rows = Runner.create().run(Suite.load(args[0]), Path.of(args[1])).summaries();
    System.out.println(
        args[0]
            + "\n\n"
            + risks(rows).markdown()
            + "\n"
            + intervals(rows, Path.of(args[0])).markdown());
  }

  private record Ratio(double value, Summary row) {}

  private static TextTable risks(List<Summary> rows) {
    Map<String, List<Ratio>> ratios = new LinkedHashMap<>();
    double baseline = Double.NaN;
    for (Summary row : rows) {
      baseline = row.estimator().equals("ols") ? row.mean() : baseline;
      ratios
          .computeIfAbsent(row.estimator(), name -> new ArrayList<>())
          .add(new Ratio(row.mean() / baseline, row));
    }
    TextTable table =
        new TextTable(
            1,
            "risk over that of ols",
            "geometric mean",
            "worst",
            "where",
            "cells above 1.05",
            "failures");
    ratios.forEach(
        (name, own) -> {
          Ratio worst = Collections.max(own, Comparator.comparingDouble(Ratio::value));
          table.add(
              name,
              Text.rounded(
                  Math.exp(
                      own.stream()
                          .mapToDouble(ratio -> Math.log(ratio.value))
                          .average()
                          .orElseThrow()),
                  3),
              Text.rounded(worst.value, 3),
              worst.row.scenario() + ", n=" + worst.row.n(),
              own.stream().filter(ratio -> ratio.value > 1.05).count() + " of " + own.size(),
              "" + own.stream().mapToInt(ratio -> ratio.row.failures()).sum());
        });
    return table;
  }

  private static TextTable intervals(List<Summary> rows, Path suite) {
    List<Summary> cells =
        rows.stream()
            .filter(row -> row.estimator().equals("ols") && row.n() >= LEAST_ROWS_FOR_COVERAGE)
            .toList();
    TextTable table =
        new TextTable(
            1,
            "intervals of the slopes",
            "mean coverage",
            "worst",
            "under 90%",
            "mean width over HC3's");
    Coverage.Rates ols = slopes(Regressor.of("ols"), cells, suite);
    add(table, "ols", ols, ols);
    add(table, "auto", slopes(Regressor.of("auto"), cells, suite), ols);
    add(
        table,
        "auto, independent noise",
        slopes(Regressor.of("auto").withIndependentNoise(true), cells, suite),
        ols);
    return table;
  }

  private static Coverage.Rates slopes(Regressor regressor, List<Summary> cells, Path suite) {
    NoiseModel unused = Workload.PLUGINS.create(NoiseModel.KIND, "gaussian");
    DoubleStream.Builder percent = DoubleStream.builder();
    DoubleStream.Builder width = DoubleStream.builder();
    for (Summary cell : cells) {
      Design design =
          Workload.PLUGINS
              .resolve(Design.KIND, Spec.parse(cell.design()), suite::resolveSibling)
              .value();
      Coverage.Rates rates =
          Coverage.Rates.of(regressor, design, unused, cell.n(), COVERAGE_SAMPLES);
      Arrays.stream(rates.percent()).skip(1).forEach(percent);
      Arrays.stream(rates.width()).skip(1).forEach(width);
    }
    return new Coverage.Rates(percent.build().toArray(), width.build().toArray());
  }

  private static void add(TextTable table, String name, Coverage.Rates rates, Coverage.Rates ols) {
    double[] percent = rates.percent();
    double width =
        IntStream.range(0, percent.length)
            .mapToDouble(k -> rates.width()[k] / ols.width()[k])
            .average()
            .orElseThrow();
    table.add(
        name,
        Text.format("%.1f", Vectors.sum(percent) / percent.length),
        Text.format("%.0f", Doubles.min(percent)),
        Arrays.stream(percent).filter(value -> value < 90).count() + " of " + percent.length,
        Text.format("%.3f", width));
  }
}
