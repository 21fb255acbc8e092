package org.robustls.experiments.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Numbers;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.store.SeriesFile;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.LocatedSpec;
import org.robustls.findings.Manifest;
import org.robustls.metrics.spi.Estimate;
import org.robustls.metrics.spi.Metric;

/** Summarises the metrics that a cell's fits have stored. */
final class Measures {
  private Measures() {}

  static List<Manifest.MetricRow> of(
      CellDefinition definition,
      Manifest.Cell cell,
      int replications,
      Resolver resolver,
      ResultFolder folder) {
    List<LocatedSpec> metrics = definition.study().metrics();
    List<Manifest.MetricRow> rows = new ArrayList<>();
    for (Manifest.Series series : cell.series()) {
      for (int k = 0; k < metrics.size(); k++) {
        LocatedSpec written = metrics.get(k);
        Metric metric = resolver.resolve(Metric.KIND, written.spec()).value();
        List<double[]> measures = usable(folder.series(series.key()), replications, k);
        List<Estimate> estimates =
            measures.isEmpty()
                ? List.of(new Estimate("", Double.NaN, Double.NaN))
                : Planner.at(written.place(), () -> metric.summarise(measures));
        for (Estimate estimate : estimates) {
          rows.add(
              new Manifest.MetricRow(
                  series.estimator(),
                  written.spec() + (estimate.part().isEmpty() ? "" : "/" + estimate.part()),
                  Numbers.finiteOrNull(estimate.value()),
                  Numbers.finiteOrNull(estimate.mcError()),
                  measures.size(),
                  Numbers.finiteOrNull(metric.ideal().orElse(Double.NaN))));
        }
      }
    }
    return rows;
  }

  private static List<double[]> usable(SeriesFile file, int replications, int metric) {
    List<double[]> measures = new ArrayList<>();
    file.read(
        replications,
        (outcome, index) -> {
          double[] measure =
              outcome.measures().isEmpty() ? new double[0] : outcome.measures().get(metric);
          if (measure.length > 0 && Vectors.allFinite(measure)) {
            measures.add(measure);
          }
        });
    return measures;
  }
}
