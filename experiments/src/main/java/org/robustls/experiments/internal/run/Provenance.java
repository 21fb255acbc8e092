package org.robustls.experiments.internal.run;

import com.google.common.base.Suppliers;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.io.Digests;
import org.robustls.core.support.io.RelativePaths;
import org.robustls.core.support.io.Version;
import org.robustls.data.Table;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.findings.Manifest;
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

  /** The manifest of a run that has not finished. Its paths start at the result folder. */
  static Manifest manifest(
      SuiteDefinition suite, List<Manifest.Cell> planned, Resolver resolver, Path folder) {
    Map<String, String> files = new TreeMap<>();
    resolver.files().forEach((name, file) -> files.put(name, Digests.of(file)));
    String base =
        suite.base().isEmpty() ? "" : files.isEmpty() ? "." : way(folder, Path.of(suite.base()));
    return new Manifest(
        Manifest.VERSION,
        false,
        suite.seed(),
        suite.replications(),
        environment(resolver.plugins(), folder),
        base,
        files,
        resolver.warnings(),
        suite.toJson(),
        planned);
  }

  private static String way(Path folder, Path file) {
    return RelativePaths.from(folder, file).toString().replace(File.separatorChar, '/');
  }

  private static Manifest.Environment environment(Plugins plugins, Path folder) {
    Map<String, String> jars = new TreeMap<>();
    plugins.jars().forEach(jar -> jars.put(way(folder, jar), Digests.of(jar)));
    return new Manifest.Environment(
        Version.CURRENT,
        code(),
        jars,
        System.getProperty("java.vm.name") + " " + Runtime.version(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        Kernels.ACTIVE.name());
  }
}
