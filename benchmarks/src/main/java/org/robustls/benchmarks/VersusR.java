package org.robustls.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;

/** Times us and R on the same samples, and exits with 1 if an objective of ours is worse. */
final class VersusR {
  private static final double TOLERANCE = 1.0001;

  private VersusR() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    TextTable table =
        new TextTable(
            2, "size", "estimator", "R, ms", "ours, ms", "R / ours", "worst objective, ours / R");
    boolean sound = true;
    for (String size : args.length > 0 ? List.of(args) : List.of("200x2", "1000x10", "100000x20")) {
      List<DataSet> samples = Workload.samples(size, size.indexOf('x') > 4 ? 2 : 10);
      for (String name :
          List.of("ols", "huber", "tukey", "l1", "lts", "s", "mm", "minmax", "auto")) {
        Estimator estimator = Estimators.of(name);
        Workload.millis(estimator, samples, 2);
        double ours = Workload.millis(estimator, samples, 1);
        if (name.equals("minmax") || name.equals("auto")) {
          table.add(size, name, "-", Text.rounded(ours, 3), "-", "-");
          continue;
        }
        List<double[]> theirs = R.time(name, samples);
        double worst =
            IntStream.range(0, samples.size())
                .mapToDouble(
                    k -> {
                      Fit fit = estimator.fit(samples.get(k));
                      return objective(name, samples.get(k), fit.coefficients(), fit)
                          / objective(name, samples.get(k), theirs.get(k + 1), fit);
                    })
                .max()
                .orElseThrow();
        sound &= worst <= TOLERANCE;
        table.add(
            size,
            name,
            Text.rounded(theirs.get(0)[0], 3),
            Text.rounded(ours, 3),
            Text.rounded(theirs.get(0)[0] / ours, 3),
            Text.rounded(worst, 6));
      }
    }
    System.out.print(
        table.markdown()
            + (sound ? "No objective is worse than R's.\n" : "AN OBJECTIVE IS WORSE THAN R'S.\n"));
    System.exit(sound ? 0 : 1);
  }

  /** The M-estimators' losses are both taken at our scale. */
  static double objective(String name, DataSet data, double[] coefficients, Fit ours) {
    double[] residuals = data.residuals(coefficients);
    double scale = ours.scale().orElseThrow();
    return switch (name) {
      case "ols" -> Vectors.dot(residuals, residuals);
      case "l1" -> Vectors.sumOfMagnitudes(residuals);
      case "lts" ->
          Arrays.stream(residuals)
              .map(r -> r * r)
              .sorted()
              .limit((data.rows() + data.dimension() + 1) / 2)
              .sum();
      case "huber" ->
          Arrays.stream(residuals)
              .map(r -> Math.abs(r) / (1.345 * scale))
              .map(u -> u < 1 ? u * u / 2 : u - 0.5)
              .sum();
      case "s" ->
          new BrentSolver(1e-12, 0, 0)
              .findRoot(
                  s -> bisquare(residuals, 1.54764 * s) - (data.rows() - data.dimension()) / 2.0,
                  scale / 10,
                  scale * 10);
      default -> bisquare(residuals, 4.685 * scale);
    };
  }

  private static double bisquare(double[] residuals, double limit) {
    return Arrays.stream(residuals)
        .map(r -> 1 - Math.pow(Math.max(0, 1 - r * r / (limit * limit)), 3))
        .sum();
  }
}
