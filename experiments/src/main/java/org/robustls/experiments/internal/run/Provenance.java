package org.robustls.experiments.internal.run;

import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.internal.io.Digests;
import org.robustls.core.internal.io.Version;
import org.robustls.core.internal.kernel.Kernels;
import org.robustls.core.plugin.Plugins;
import org.robustls.data.Table;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.findings.seam.Manifest;
import org.robustls.metrics.spi.Metric;
import org.robustls.models.Regressor;
import org.robustls.noise.spi.NoiseModel;

/** What produced a result. */
final class Provenance {
  /**
   * The version alone would miss a change, in a checkout, to the code that draws, fits or scores.
   */
  private static final Supplier<String> CODE =
      Suppliers.memoize(
          () ->
              Version.CURRENT
                  + "+"
                  + Digests.of(
                      Stream.of(
                              DataSet.class,
                              NoiseModel.class,
                              Table.class,
                              Design.class,
                              Estimator.class,
                              Regressor.class,
                              Metric.class,
                              Scorer.class)
                          .flatMap(type -> Version.origin(type).stream())
                          .distinct()
                          .map(Digests::of)
                          .collect(Collectors.joining())));

  private Provenance() {}

  static String code() {
    return CODE.get();
  }

  static Manifest.Environment environment(Plugins plugins) {
    Map<String, String> jars = new TreeMap<>();
    plugins.jars().forEach(jar -> jars.put(jar.toString(), Digests.of(jar)));
    return new Manifest.Environment(
        Version.CURRENT,
        code(),
        jars,
        System.getProperty("java.vm.name") + " " + Runtime.version(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        Kernels.ACTIVE.name());
  }
}
