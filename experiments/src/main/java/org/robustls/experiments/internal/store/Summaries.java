package org.robustls.experiments.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.robustls.core.support.arrays.NdArrays;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.WarningTally;
import org.robustls.experiments.internal.suite.PublishedPaper;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Row;

/** Summarises a folder's stored fits. The risks themselves are held for one cell at a time. */
public final class Summaries {
  private Summaries() {}

  public static Findings of(ResultFolder folder, Manifest manifest) {
    NdArrays.start();
    List<Findings.CellRows> cells = new ArrayList<>();
    for (Manifest.Cell cell : manifest.cells()) {
      double[][] risks = Vectors.matrix(cell.series().size(), cell.replications());
      List<Row.Tally> tallies = new ArrayList<>();
      for (int k = 0; k < risks.length; k++) {
        tallies.add(read(folder.series(cell.series().get(k).key()), risks[k]));
      }
      cells.add(Findings.CellRows.of(cell, tallies, risks));
    }
    return Findings.of(PublishedPaper.withTables(manifest), cells);
  }

  private static Row.Tally read(SeriesFile file, double[] risks) {
    DoubleStream.Builder times = DoubleStream.builder();
    int[] notConverged = {0};
    // A failed fit is told before a failed metric.
    boolean[] failed = {false};
    List<String> firstFailure = new ArrayList<>();
    WarningTally warnings = new WarningTally();
    file.read(
        risks.length,
        (outcome, index) -> {
          risks[index] = outcome.risk();
          warnings.addFit(outcome.warnings());
          notConverged[0] += outcome.status() == Outcome.Status.NOT_CONVERGED ? 1 : 0;
          if (outcome.status().hasRisk()) {
            times.add(outcome.millis());
          }
          if (!outcome.message().isEmpty()
              && (firstFailure.isEmpty() || (!outcome.status().hasRisk() && !failed[0]))) {
            failed[0] = !outcome.status().hasRisk();
            firstFailure.clear();
            firstFailure.add("replication " + (index + 1) + ": " + outcome.message());
          }
        });
    double[] millis = times.build().toArray();
    return new Row.Tally(
        risks.length,
        risks.length - millis.length,
        notConverged[0],
        String.join("", firstFailure),
        millis.length == 0 ? Double.NaN : Selection.median(millis),
        warnings.fits(),
        warnings.kinds());
  }
}
