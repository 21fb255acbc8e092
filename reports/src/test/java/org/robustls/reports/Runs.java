package org.robustls.reports;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.robustls.core.WarningCount;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Row;

/** Findings from risks that are written down, so that no report needs a simulation. */
final class Runs {
  private final List<Findings.CellRows> cells = new ArrayList<>();
  private String suite = "";
  private String design = "inc:d=2";
  private String contamination = "";
  private List<Manifest.BoundRow> bounds = List.of();
  private List<Manifest.MetricRow> metrics = List.of();
  private List<WarningCount> warnings = List.of();

  /** 40 risks around a mean. */
  static double[] around(double mean) {
    return Vectors.generate(40, i -> mean * (1 + (i % 2 == 0 ? 0.1 : -0.1)));
  }

  /** More of the suite's keys, as JSON that ends in a comma. */
  Runs suite(String keys) {
    suite = keys;
    return this;
  }

  /** These hold for the cells that follow. */
  Runs in(String otherDesign, String otherContamination) {
    design = otherDesign;
    contamination = otherContamination;
    return this;
  }

  Runs with(Manifest.BoundRow... rows) {
    bounds = List.of(rows);
    return this;
  }

  Runs with(Manifest.MetricRow... rows) {
    metrics = List.of(rows);
    return this;
  }

  /** Every estimator but the first gives them. */
  Runs with(WarningCount... kinds) {
    warnings = List.of(kinds);
    return this;
  }

  /** NaN marks a failed fit. */
  Runs cell(String label, int n, Map<String, double[]> risks) {
    List<Manifest.Series> series = new ArrayList<>();
    List<Row.Tally> tallies = new ArrayList<>();
    risks.forEach(
        (estimator, own) -> {
          int failures = (int) Arrays.stream(own).filter(Double::isNaN).count();
          tallies.add(
              new Row.Tally(
                  own.length,
                  failures,
                  0,
                  failures == 0 ? "" : "replication 1: it broke",
                  1 + series.size(),
                  0,
                  series.isEmpty() ? List.of() : warnings));
          series.add(new Manifest.Series(estimator, "0", ""));
        });
    double[][] all = risks.values().toArray(double[][]::new);
    cells.add(
        Findings.CellRows.of(
            new Manifest.Cell(
                label,
                design,
                "gaussian",
                n,
                2,
                0,
                "",
                contamination,
                false,
                all[0].length,
                0,
                series,
                bounds,
                metrics),
            tallies,
            all));
    return this;
  }

  Findings findings() throws IOException {
    return Findings.of(
        new Manifest(
            Manifest.VERSION,
            true,
            7,
            40,
            new Manifest.Environment(
                "1", "1+a", Map.of("../lib/p.jar", "abc"), "a JVM", "a system", "plain"),
            ".",
            Map.of(),
            List.of(),
            new ObjectMapper().readTree("{" + suite + "\"name\": \"made up\", \"time-limit\": 1}"),
            cells.stream().map(Findings.CellRows::cell).toList()),
        cells);
  }
}
