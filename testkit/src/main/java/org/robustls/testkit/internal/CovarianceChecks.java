package org.robustls.testkit.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.models.Regressor;
import org.robustls.models.spi.Covariance;
import org.robustls.testkit.Contract;

/** The contract of a covariance, on least squares with normal features and noise. */
@AutoService(Contract.class)
@SuppressWarnings("rawtypes") // A service is named by its raw class.
public final class CovarianceChecks extends BuiltInContract<Covariance> {
  private static final int ROWS = 2000;

  /** Over three standard deviations of an error from 2000 rows or from 200 resamples. */
  private static final double TOLERANCE = 0.2;

  public CovarianceChecks() {
    super(Covariance.KIND);
  }

  @Override
  public void check(Covariance plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
    checks.accept(
        "is repeatable",
        () ->
            Requirements.require(
                Arrays.equals(errors(plugin, 1), errors(plugin, 1)),
                "two runs with one seed differ; draw only from the subject's seed"));
    checks.accept(
        "is near the truth in a large sample",
        () ->
            Requirements.requireClose(
                errors(plugin, 1), Vectors.filled(3, 1), TOLERANCE, "√n times standard error"));
    checks.accept(
        "follows the units of the response",
        () ->
            Requirements.requireClose(
                errors(plugin, 1e6), errors(plugin, 1), 1e-6, "scaled standard error"));
  }

  /**
   * In units of their true value. A method that heeds clusters gets every row twice, as a cluster,
   * which adds nothing to what is known.
   */
  private static double[] errors(Covariance plugin, double sigma) {
    RandomStream random = RandomStream.of(1);
    int[] rows =
        IntStream.range(0, plugin.heedsClusters() ? 2 * ROWS : ROWS).map(i -> i % ROWS).toArray();
    double[][] columns = {
      random.nextGaussians(ROWS),
      random.nextGaussians(ROWS),
      Vectors.scaled(sigma, random.nextGaussians(ROWS)),
      Vectors.generate(ROWS, i -> i)
    };
    ModelMatrix matrix =
        ModelMatrix.of(
            Table.of(List.of("a", "b", "y", "pair"), Vectors.gather(columns, rows)),
            ModelDefinition.ofFormula("y ~ a + b")
                .withClusters(plugin.heedsClusters() ? List.of("pair") : List.of()));
    return Regressor.of("ols").withErrors(plugin).fit(matrix).coefficients().stream()
        .mapToDouble(row -> row.standardError() * Math.sqrt(ROWS) / sigma)
        .toArray();
  }
}
