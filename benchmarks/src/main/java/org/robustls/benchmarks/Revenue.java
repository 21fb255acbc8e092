package org.robustls.benchmarks;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.models.Coefficient;
import org.robustls.models.Regressor;

/**
 * The experiment of docs/experiment.md. Each user has a spending level; revenue before and during
 * the experiment are draws around it, and the treatment multiplies the second.
 */
final class Revenue {
  private static final int USERS = 4000;
  private static final int REPLICATIONS = 2000;
  private static final double BUYERS = 0.3;
  private static final double SPREAD_OF_LEVELS = 0.8;
  private static final double SPREAD_OF_ORDERS = 1.2;
  private static final double UNIT = 10;
  private static final ModelDefinition LIN =
      ModelDefinition.ofFormula("revenue ~ treated * center(before)");

  private Revenue() {}

  public static void main(String[] args) {
    double mean =
        BUYERS
            * UNIT
            * Math.exp(
                (SPREAD_OF_LEVELS * SPREAD_OF_LEVELS + SPREAD_OF_ORDERS * SPREAD_OF_ORDERS) / 2);
    TextTable table =
        new TextTable(
            2,
            "lift",
            "estimator",
            "true effect",
            "mean estimate",
            "root mean squared error",
            "covered, %",
            "mean width");
    for (double lift : new double[] {0, 0.2, 0.5}) {
      double effect = lift * mean;
      for (String spec : List.of("ols", "winsorised", "auto")) {
        List<Coefficient> rows =
            IntStream.range(0, REPLICATIONS)
                .parallel()
                .mapToObj(
                    index ->
                        Regressor.of(spec)
                            .fit(
                                ModelMatrix.of(
                                    sample(lift, RandomStream.of(1, "revenue", index)), LIN))
                            .coefficients()
                            .get(1))
                .toList();
        table.add(
            Text.format("%.0f%%", 100 * lift),
            spec,
            Text.format("%.2f", effect),
            Text.format("%.2f", average(rows, Coefficient::estimate)),
            Text.format(
                "%.2f", Math.sqrt(average(rows, row -> Math.pow(row.estimate() - effect, 2)))),
            Text.format(
                "%.1f",
                average(rows, row -> row.lower() <= effect && effect <= row.upper() ? 100 : 0)),
            Text.format("%.2f", average(rows, row -> row.upper() - row.lower())));
      }
    }
    System.out.println(table.markdown());
  }

  private static double average(List<Coefficient> rows, ToDoubleFunction<Coefficient> value) {
    return rows.stream().mapToDouble(value).average().orElseThrow();
  }

  private static Table sample(double lift, RandomStream random) {
    double[] levels =
        Vectors.generate(USERS, i -> UNIT * Math.exp(SPREAD_OF_LEVELS * random.nextGaussian()));
    double[] treated = Vectors.generate(USERS, i -> i % 2);
    return Table.of(
        List.of("treated", "before", "revenue"),
        treated,
        Vectors.generate(USERS, i -> levels[i] * Math.exp(0.5 * random.nextGaussian())),
        Vectors.generate(
            USERS,
            i ->
                random.nextUniform() < BUYERS
                    ? (1 + lift * treated[i])
                        * levels[i]
                        * Math.exp(SPREAD_OF_ORDERS * random.nextGaussian())
                    : 0));
  }
}
