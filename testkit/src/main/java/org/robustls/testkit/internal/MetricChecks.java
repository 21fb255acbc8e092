package org.robustls.testkit.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.metrics.spi.Estimate;
import org.robustls.metrics.spi.Metric;
import org.robustls.metrics.spi.Trial;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.testkit.Contract;

/** The contract of a metric, on least-squares fits. */
@AutoService(Contract.class)
@SuppressWarnings("rawtypes") // A service is named by its raw class.
public final class MetricChecks extends BuiltInContract<Metric> {
  public MetricChecks() {
    super(Metric.KIND);
  }

  @Override
  public void check(Metric plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
    Risk risk =
        Risk.of(
            plugins.create(Design.KIND, "independent:d=3,theta=sparse(k=2)"),
            plugins.create(NoiseModel.KIND, "laplace"));
    Estimator estimator = plugins.create(Estimator.KIND, "ols");
    IntFunction<double[]> measure =
        seed -> {
          DataSet sample = risk.design().sample(50, risk.noise(), RandomStream.of(seed));
          return plugin.measure(Trial.of(risk, sample, estimator, estimator.fit(sample), seed));
        };
    checks.accept(
        "is repeatable",
        () ->
            Requirements.require(
                Arrays.equals(measure.apply(1), measure.apply(1)),
                "two measures of one fit differ; draw only from the trial's seed"));
    checks.accept(
        "summarises its own measures",
        () -> {
          List<double[]> measures =
              IntStream.range(0, 20)
                  .mapToObj(measure)
                  .filter(values -> values.length > 0 && Vectors.allFinite(values))
                  .toList();
          for (int count = 1; count <= measures.size(); count++) {
            List<Estimate> estimates = plugin.summarise(measures.subList(0, count));
            Requirements.require(
                !estimates.isEmpty()
                    && estimates.stream().map(Estimate::part).distinct().count()
                        == estimates.size(),
                "it must give estimates, each with a part of its own");
            Requirements.require(
                estimates.stream().noneMatch(estimate -> estimate.mcError() < 0),
                "a Monte Carlo error is negative");
          }
        });
  }
}
