package org.robustls.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.Intervals;
import org.robustls.models.Regressor;
import org.robustls.noise.spi.NoiseModel;

/**
 * Coverage of 95% intervals when an absorbed factor has few rows a level: for the slope by default
 * and clustered, and for new responses. The noise is t with 3 degrees of freedom times exp(x/2).
 */
final class ShortPanels {
  private static final int ROWS = 1200;
  private static final int SAMPLES = 1000;

  private ShortPanels() {}

  public static void main(String[] args) {
    NoiseModel noise = Workload.PLUGINS.create(NoiseModel.KIND, "student-t:df=3");
    TextTable table = new TextTable(1, "rows a level", "2", "3", "4", "5", "10", "30");
    for (String spec : List.of("ols", "auto", "huber", "tukey")) {
      table.add(
          Stream.concat(
                  Stream.of(spec),
                  IntStream.of(2, 3, 4, 5, 10, 30).mapToObj(size -> coverage(spec, size, noise)))
              .toArray(String[]::new));
    }
    System.out.print(table.markdown());
  }

  private static Table panel(double[] firm, NoiseModel noise, RandomStream random) {
    double[] x = Vectors.generate(ROWS, i -> Math.sin(firm[i]) + random.nextGaussian());
    return Table.of(
        List.of("firm", "x", "y"),
        firm,
        x,
        Vectors.generate(
            ROWS, i -> x[i] + Math.sin(firm[i]) + Math.exp(x[i] / 2) * noise.sample(random)));
  }

  private static String coverage(String spec, int size, NoiseModel noise) {
    ModelDefinition plain = ModelDefinition.ofFormula("y ~ x | firm");
    double[] firm = Vectors.generate(ROWS, i -> Math.floorDiv(i, size));
    double[] covered = new double[3];
    for (int sample = 0; sample < SAMPLES; sample++) {
      RandomStream random = RandomStream.of(sample);
      Table rows = panel(firm, noise, random);
      List<FittedModel> fits =
          Stream.of(plain, plain.withClusters(List.of("firm")))
              .map(model -> Regressor.of(spec).fit(ModelMatrix.of(rows, model)))
              .toList();
      for (int k = 0; k < fits.size(); k++) {
        Coefficient slope = fits.get(k).coefficients().get(0);
        covered[k] += slope.lower() < 1 && slope.upper() > 1 ? 1 : 0;
      }
      Table fresh = panel(firm, noise, random);
      Intervals intervals = fits.get(0).model().predictionIntervals(fresh, 0.95);
      double[] below = Vectors.minus(fresh.numbers("y"), intervals.lower());
      double[] above = Vectors.minus(intervals.upper(), fresh.numbers("y"));
      covered[2] += (double) Vectors.where(ROWS, i -> below[i] > 0 && above[i] > 0).length / ROWS;
    }
    return Arrays.stream(covered)
        .mapToObj(count -> Text.format("%.0f", 100 * count / SAMPLES))
        .collect(Collectors.joining(" / "));
  }
}
