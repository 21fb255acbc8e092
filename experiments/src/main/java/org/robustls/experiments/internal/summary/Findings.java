package org.robustls.experiments.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.internal.linear.NdArrays;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.statistics.Selection;
import org.robustls.experiments.internal.store.Manifest;
import org.robustls.experiments.internal.store.Outcome;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.store.SeriesFile;

/** The summaries of a whole run. The risks themselves are held for one cell at a time. */
public record Findings(
    ResultFolder folder, Manifest manifest, List<CellRows> cells, List<Standing> standings) {
  /** The best is the estimator of least mean risk among those with the fewest failures. */
  public record CellRows(Manifest.Cell cell, List<Row> rows, Row best) {}

  public static Findings of(ResultFolder folder, Manifest manifest) {
    NdArrays.start();
    List<CellRows> cells =
        manifest.cells().stream()
            .map(cell -> summarise(folder, cell, manifest.replications()))
            .toList();
    return new Findings(
        folder, manifest, cells, Standing.of(cells.stream().flatMap(cell -> cell.rows.stream())));
  }

  private static CellRows summarise(ResultFolder folder, Manifest.Cell cell, int replications) {
    int count = cell.series().size();
    double[][] risks = Vectors.matrix(count, replications);
    List<Row.Tally> tallies =
        IntStream.range(0, count)
            .mapToObj(k -> read(folder.series(cell.series().get(k).key()), risks[k]))
            .toList();
    int best =
        IntStream.range(0, count)
            .boxed()
            .min(
                Comparator.<Integer>comparingInt(k -> tallies.get(k).failures())
                    .thenComparingDouble(
                        k -> Arrays.stream(risks[k]).filter(risk -> !Double.isNaN(risk)).sum()))
            .orElseThrow();
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Place place =
          tallies.get(k).failures() > Math.min(tallies.get(best).failures(), replications - 1)
              ? Place.LEFT_OUT
              : k == best ? Place.BEST : Place.of(risks[k], risks[best]);
      rows.add(
          Row.of(
              cell,
              cell.series().get(k).estimator(),
              tallies.get(k),
              risks[k],
              risks[cell.baseline()],
              risks[best],
              place));
    }
    return new CellRows(cell, rows, rows.get(best));
  }

  private static Row.Tally read(SeriesFile file, double[] risks) {
    DoubleStream.Builder times = DoubleStream.builder();
    int[] notConverged = {0};
    List<String> firstFailure = new ArrayList<>();
    file.read(
        risks.length,
        (outcome, index) -> {
          risks[index] = outcome.risk();
          notConverged[0] += outcome.status() == Outcome.Status.NOT_CONVERGED ? 1 : 0;
          if (outcome.status().hasRisk()) {
            times.add(outcome.millis());
          } else if (firstFailure.isEmpty()) {
            firstFailure.add("replication " + (index + 1) + ": " + outcome.message());
          }
        });
    double[] millis = times.build().toArray();
    return new Row.Tally(
        risks.length,
        risks.length - millis.length,
        notConverged[0],
        String.join("", firstFailure),
        millis.length == 0 ? Double.NaN : Selection.median(millis));
  }

  public Stream<Row> rows() {
    return cells.stream().flatMap(cell -> cell.rows.stream());
  }

  public List<String> estimators() {
    return rows().map(Row::estimator).distinct().toList();
  }
}
