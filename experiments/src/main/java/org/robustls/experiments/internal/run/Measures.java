package org.robustls.experiments.internal.run;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.internal.store.CsvFiles;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.store.SeriesFile;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.findings.Manifest;
import org.robustls.findings.Spread;
import org.robustls.metrics.spi.Estimate;
import org.robustls.metrics.spi.Trial;

/** A cell's metrics: from what its fits have stored, or measured now from their coefficients. */
final class Measures {
  final List<Manifest.MetricRow> rows = new ArrayList<>();
  final List<CsvFiles.Replicated> values = new ArrayList<>();

  /** The first failure of each metric that is measured now. */
  final Map<String, String> failures = new LinkedHashMap<>();

  Measures(
      Supplier<Scenario> source,
      CellDefinition definition,
      Manifest.Cell cell,
      int replications,
      ResultFolder folder) {
    if (definition.study().metrics().isEmpty()) {
      return;
    }
    Scenario scenario = source.get();
    List<MetricSummary> baseline =
        read(scenario, folder.series(cell.series().get(cell.baseline()).key()), replications);
    for (int j = 0; j < cell.series().size(); j++) {
      Manifest.Series series = cell.series().get(j);
      List<MetricSummary> own =
          j == cell.baseline()
              ? baseline
              : read(scenario, folder.series(series.key()), replications);
      for (int k = 0; k < own.size(); k++) {
        add(cell, series, own.get(k), baseline.get(k));
      }
    }
  }

  private void add(
      Manifest.Cell cell, Manifest.Series series, MetricSummary summary, MetricSummary baseline) {
    MetricUse use = summary.use();
    List<Estimate> parts = Planner.at(use.written().place(), summary::plain);
    double ideal = use.metric().ideal().orElse(Double.NaN);
    for (int k = 0; k < parts.size(); k++) {
      int part = k;
      Estimate plain = parts.get(k);
      Estimate asked =
          guarded(use, () -> summary.asked(part, plain, baseline))
              .orElse(new Estimate("", Double.NaN, Double.NaN));
      String name =
          MetricUse.name(use.written().spec()) + (plain.part().isEmpty() ? "" : "/" + plain.part());
      Optional<double[]> each = summary.byReplication(k, plain);
      each.ifPresent(
          all -> values.add(new CsvFiles.Replicated(cell, series.estimator(), name, all)));
      rows.add(
          new Manifest.MetricRow(
              series.estimator(),
              name,
              Numbers.finiteOrNull(asked.value()),
              Numbers.finiteOrNull(asked.mcError()),
              summary.usable().size(),
              Numbers.finiteOrNull(use.relative() && ideal != 0 ? Double.NaN : ideal),
              each.filter(unused -> !use.relative())
                  .map(
                      all ->
                          Spread.ofSorted(
                              Arrays.stream(all).filter(Double::isFinite).sorted().toArray()))
                  .orElse(List.of())));
    }
  }

  private List<MetricSummary> read(Scenario scenario, SeriesFile file, int replications) {
    List<String> stored = scenario.measuredAtFit().stream().map(MetricUse::identity).toList();
    List<MetricSummary> summaries =
        scenario.metrics().stream().map(use -> new MetricSummary(use, new ArrayList<>())).toList();
    file.read(
        replications,
        (outcome, index) -> {
          Supplier<Trial> trial =
              Suppliers.memoize(
                  () ->
                      Trial.ofStored(
                          scenario.risk(index),
                          () -> scenario.sample(index),
                          outcome.measures().get(outcome.measures().size() - 1),
                          scenario.stream("metrics", index).nextInt(Integer.MAX_VALUE)));
          for (MetricSummary summary : summaries) {
            int place = stored.indexOf(summary.use().identity());
            double[] measure =
                outcome.measures().isEmpty()
                    ? new double[0]
                    : place >= 0
                        ? outcome.measures().get(place)
                        : guarded(
                                summary.use(),
                                () -> summary.use().metric().measure(trial.get()).clone())
                            .orElse(new double[0]);
            summary.measures().add(Vectors.allFinite(measure) ? measure : new double[0]);
          }
        });
    return summaries;
  }

  /** A metric that throws costs only its own value. */
  private <T> Optional<T> guarded(MetricUse use, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError e) {
      failures.putIfAbsent(
          use.written().spec(),
          UnscoredFit.brief("the metric " + use.written().spec() + " failed: " + Text.describe(e)));
      return Optional.empty();
    }
  }
}
