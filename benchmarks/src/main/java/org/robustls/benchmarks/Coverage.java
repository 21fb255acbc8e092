package org.robustls.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.text.Text;
import org.robustls.core.internal.text.TextTable;
import org.robustls.designs.spi.Design;
import org.robustls.models.Coefficient;
import org.robustls.models.Regressor;
import org.robustls.noise.spi.NoiseModel;

/** How often the 95% intervals of {@code fit} hold the best coefficients, at n = 1000 and d = 5. */
final class Coverage {
  private static final int REPLICATIONS = 4000;

  private Coverage() {}

  public static void main(String[] args) {
    Design design = Workload.PLUGINS.create(Design.KIND, "independent:d=5");
    TextTable table = new TextTable(2, "noise", "estimator", "intercept, %", "slopes, %");
    for (String spec :
        List.of(
            "gaussian",
            "student-t:df=5",
            "lognormal:s=1",
            "pareto:shape=3",
            "asymmetric:base=uniform")) {
      NoiseModel noise = Workload.PLUGINS.create(NoiseModel.KIND, spec);
      double[] best = design.bestCoefficients(noise);
      for (String name : List.of("ols", "auto")) {
        Regressor regressor = Regressor.of(name);
        double[] percent =
            IntStream.range(0, REPLICATIONS)
                .parallel()
                .mapToObj(
                    index -> {
                      List<Coefficient> rows =
                          regressor
                              .fit(design.sample(1000, noise, RandomStream.of(1, spec, index)))
                              .coefficients();
                      return Vectors.generate(
                          best.length,
                          j ->
                              rows.get(j).lower() <= best[j] && best[j] <= rows.get(j).upper()
                                  ? 100.0 / REPLICATIONS
                                  : 0);
                    })
                .reduce((a, b) -> Vectors.step(a, 1, b))
                .orElseThrow();
        table.add(
            spec,
            name,
            Text.rounded(percent[0], 3),
            Text.rounded((Vectors.sum(percent) - percent[0]) / (best.length - 1), 3));
      }
    }
    System.out.print(table.markdown());
  }
}
