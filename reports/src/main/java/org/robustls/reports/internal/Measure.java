package org.robustls.reports.internal;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.findings.FigureRequest;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Mean;
import org.robustls.findings.Row;

/**
 * What a table or a figure shows of each estimator in each cell: a summary of its risk, or a
 * metric.
 */
record Measure(String key) {
  static final Measure RISK = new Measure(FigureRequest.RISK);

  static List<Measure> all(Findings findings) {
    return Stream.concat(Stream.of(RISK), findings.metrics().stream().map(Measure::new)).toList();
  }

  String label() {
    return switch (key) {
      case FigureRequest.RISK -> "mean excess risk";
      case "median", "q90", "q99" -> key + " of the excess risk";
      case "ratio" -> "risk over the baseline's";
      case "when-differs" -> "risk when it differs";
      case "baseline-when-differs" -> "baseline's risk when it differs";
      default -> key;
    };
  }

  /** With its 95% Monte Carlo interval; NaN where there is none. */
  Mean of(Row row) {
    return switch (key) {
      case FigureRequest.RISK -> row.risk();
      case "median" -> new Mean(row.median(), Double.NaN);
      case "q90" -> new Mean(row.q90(), Double.NaN);
      case "q99" -> new Mean(row.q99(), Double.NaN);
      case "ratio" -> row.baseline().ratio();
      case "differs" -> besideBaseline(row, new Mean(row.baseline().differs(), Double.NaN));
      case "better" -> besideBaseline(row, new Mean(row.baseline().better(), Double.NaN));
      case "when-differs" -> besideBaseline(row, row.baseline().whenDiffers());
      case "baseline-when-differs" -> besideBaseline(row, row.baseline().otherWhenDiffers());
      default ->
          row.metric(key)
              .map(metric -> new Mean(orNaN(metric.value()), 1.96 * orNaN(metric.mcError())))
              .orElse(new Mean(Double.NaN, Double.NaN));
    };
  }

  private static Mean besideBaseline(Row row, Mean value) {
    return row.series().equals(row.cell().series().get(row.cell().baseline()))
        ? new Mean(Double.NaN, Double.NaN)
        : value;
  }

  /** As {@link Spread} lists it; empty unless each replication has a value. */
  List<Double> spread(Row row) {
    return equals(RISK)
        ? row.spread()
        : row.metric(key).map(Manifest.MetricRow::spread).orElse(List.of());
  }

  /** How far it is from the best possible; NaN if there is no such thing. */
  double shortfall(Row row) {
    return Math.abs(
        of(row).value()
            - (equals(RISK)
                ? 0
                : row.metric(key).map(Manifest.MetricRow::ideal).orElse(Double.NaN)));
  }

  private static double orNaN(@Nullable Double value) {
    return value == null ? Double.NaN : value;
  }
}
