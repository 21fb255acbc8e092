package org.robustls.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.robustls.core.RandomStream;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.designs.spi.Design;
import org.robustls.models.Coefficient;
import org.robustls.models.Regressor;
import org.robustls.noise.spi.NoiseModel;

/** How often the 95% intervals of {@code fit} hold the best coefficients. */
final class Coverage {
  private static final int REPLICATIONS = 4000;

  private Coverage() {}

  /** For each coefficient, the per cent of its intervals that hold it and their mean width. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rates(double[] percent, double[] width) {
    /** A sample that leaves a coefficient without an interval does not count for it. */
    static Rates of(Regressor regressor, Design design, NoiseModel noise, int n, int replications) {
      double[] best = design.bestCoefficients(noise);
      List<List<Coefficient>> tables =
          IntStream.range(0, replications)
              .parallel()
              .mapToObj(
                  index ->
                      regressor
                          .fit(design.sample(n, noise, RandomStream.of(1, "coverage", index)))
                          .coefficients())
              .toList();
      Rates rates = new Rates(new double[best.length], new double[best.length]);
      for (int j = 0; j < best.length; j++) {
        int index = j;
        List<Coefficient> rows =
            tables.stream()
                .map(table -> table.get(index))
                .filter(row -> !Double.isNaN(row.lower()))
                .toList();
        rates.percent[j] =
            100.0
                * rows.stream()
                    .filter(row -> row.lower() <= best[index] && best[index] <= row.upper())
                    .count()
                / rows.size();
        rates.width[j] =
            rows.stream().mapToDouble(row -> row.upper() - row.lower()).average().orElseThrow();
      }
      return rates;
    }
  }

  /** At n = 1000 and d = 5, with noise that is independent of the features. */
  public static void main(String[] args) {
    Design design = Workload.PLUGINS.create(Design.KIND, "independent:d=5");
    TextTable table = new TextTable(1, "noise", "ols", "auto", "auto, independent noise");
    for (String spec :
        List.of(
            "gaussian", "student-t:df=3", "lognormal:s=1", "asymmetric:base=uniform", "uniform")) {
      NoiseModel noise = Workload.PLUGINS.create(NoiseModel.KIND, spec);
      Function<Regressor, Rates> rates =
          regressor -> Rates.of(regressor, design, noise, 1000, REPLICATIONS);
      Rates ols = rates.apply(Regressor.of("ols"));
      table.add(
          spec,
          slopes(ols, ols),
          slopes(rates.apply(Regressor.of("auto")), ols),
          slopes(rates.apply(Regressor.of("auto").withIndependentNoise(true)), ols));
    }
    System.out.println("Slopes: per cent covered (width over that of ols)\n" + table.markdown());
  }

  private static String slopes(Rates rates, Rates ols) {
    return Text.format(
        "%.1f (%.2f)", ofSlopes(rates.percent), ofSlopes(rates.width) / ofSlopes(ols.width));
  }

  private static double ofSlopes(double[] values) {
    return Arrays.stream(values).skip(1).average().orElseThrow();
  }
}
