package org.robustls.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.DataSet;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.spi.Estimator;
import org.robustls.experiments.planning.Goal;
import org.robustls.experiments.planning.SampleSize;
import org.robustls.noise.spi.NoiseModel;

/**
 * The normal limit and {@code plan} against fresh simulations, on a folder of tables with the
 * target in y.
 */
final class Planning {
  private static final int ROWS = 2000;
  private static final int SAMPLES = 4000;
  private static final double CONFIDENCE = 0.9;
  private static final int PILOT_ROWS = 400;
  private static final int PILOTS = 200;

  private Planning() {}

  /** The arguments are the folder, and the estimators whose limit is tried besides that of ols. */
  public static void main(String[] args) throws IOException {
    List<String> estimators = Stream.concat(Stream.of("ols"), Arrays.stream(args).skip(1)).toList();
    TextTable limits =
        new TextTable(
            2, "table", "estimator", "limit / simulated", "n / v", "n / kurtosis", "warnings");
    TextTable plans =
        new TextTable(
            1, "table", "n for a risk", "reached", "n for a width", "reached", "pilots that cover");
    try (Stream<Path> files = Files.list(Path.of(args[0]))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".csv")).sorted().toList()) {
        Design design =
            Workload.PLUGINS.create(
                Design.KIND,
                new Spec("population", Map.of("file", file.toString(), "target", "y")).toString());
        Risk risk = Risk.of(design, Workload.PLUGINS.create(NoiseModel.KIND, "gaussian"));
        Constants constants = Constants.of(risk);
        String name = file.getFileName().toString();
        for (String spec : estimators) {
          Bound limit =
              Workload.PLUGINS
                  .create(RiskBound.KIND, "normal-limit:estimator=" + spec)
                  .evaluate(constants, ROWS, 1 - CONFIDENCE);
          limits.add(
              name,
              spec,
              Text.rounded(
                  limit.value().orElse(Double.NaN)
                      / Selection.quantileOfSorted(
                          measures(risk, spec, new Goal.OfRisk(1), ROWS), CONFIDENCE),
                  3),
              Text.rounded(ROWS / constants.weightedLeverage().value(), 3),
              Text.rounded(ROWS / Math.pow(constants.kappaPrime().value(), 2), 3),
              "" + limit.warnings().size());
        }
        Goal ofRisk = new Goal.OfRisk(0.02 * risk.errorAtOptimum());
        DataSet table = design.population().orElseThrow();
        Goal ofWidth =
            new Goal.OfWidth(
                measure(risk, "ols", new Goal.OfWidth(1, 1, 0.95), table)
                    * Math.sqrt(table.rows() / 500.0),
                1,
                0.95);
        plans.add(
            Stream.of(
                    List.of(name),
                    tried(risk, ofRisk),
                    tried(risk, ofWidth),
                    List.of(Text.rounded(pilots(risk, ofRisk), 2)))
                .flatMap(List::stream)
                .toArray(String[]::new));
      }
    }
    System.out.print(limits.markdown() + "\n" + plans.markdown());
  }

  private static List<String> tried(Risk risk, Goal goal) {
    return new SampleSize(
            Workload.PLUGINS,
            risk,
            "ols",
            goal,
            CONFIDENCE,
            new SampleSize.Effort(OptionalInt.empty(), 200_000, 1, Progress.NONE))
        .plan()
        .simulated()
        .map(
            found ->
                List.of(
                    "" + found.n(),
                    Text.rounded(
                        Arrays.stream(measures(risk, "ols", goal, found.n()))
                                .filter(value -> value <= goal.most())
                                .count()
                            / (double) SAMPLES,
                        3)))
        .orElse(List.of("-", "-"));
  }

  /** How often the range from a pilot sample holds the whole table's variance. */
  private static double pilots(Risk risk, Goal goal) {
    Function<DataSet, double[]> parts =
        rows -> goal.parts(risk, Estimators.leastSquares(rows).influence().orElseThrow());
    DataSet table = risk.design().population().orElseThrow();
    double truth = table.rows() * Vectors.sum(parts.apply(table));
    return IntStream.range(0, PILOTS)
            .mapToObj(
                k ->
                    parts.apply(risk.design().sample(PILOT_ROWS, risk.noise(), RandomStream.of(k))))
            .filter(
                values ->
                    Math.abs(Math.log(PILOT_ROWS * Vectors.sum(values) / truth))
                        <= Math.log(SampleSize.uncertainty(values)))
            .count()
        / (double) PILOTS;
  }

  private static double measure(Risk risk, String spec, Goal goal, DataSet sample) {
    Estimator estimator = Estimators.of(spec);
    return goal.measure(risk, estimator, sample, estimator.fit(sample));
  }

  private static double[] measures(Risk risk, String spec, Goal goal, int n) {
    return IntStream.range(0, SAMPLES)
        .parallel()
        .mapToDouble(
            k ->
                measure(
                    risk, spec, goal, risk.design().sample(n, risk.noise(), RandomStream.of(k))))
        .sorted()
        .toArray();
  }
}
