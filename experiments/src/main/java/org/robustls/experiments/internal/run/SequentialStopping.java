package org.robustls.experiments.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.NdArrays;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.findings.Manifest;
import org.robustls.findings.Mean;

/**
 * How many replications each cell gets. With a precision, they double until every mean risk of the
 * cell has it, or the cap is reached. That depends only on the fits, so it repeats.
 */
final class SequentialStopping {
  /** With fewer, a small interval would often be luck. */
  private static final int FIRST = 100;

  private SequentialStopping() {}

  /** {@code compute} is given some of the cells, and the replications that they must have. */
  static int[] run(
      SuiteDefinition suite,
      List<Manifest.Cell> cells,
      ResultFolder folder,
      BiConsumer<SuiteDefinition, List<Manifest.Cell>> compute) {
    int[] counts = new int[cells.size()];
    List<Integer> open = IntStream.range(0, cells.size()).boxed().toList();
    for (int count = suite.precision() > 0 ? FIRST : suite.replications();
        !open.isEmpty();
        count *= 2) {
      int round = Math.min(count, suite.replications());
      compute.accept(
          suite
              .with(suite.seed(), round, suite.timeLimit())
              .withCells(open.stream().map(suite.cells()::get).toList()),
          open.stream().map(cells::get).toList());
      open.forEach(k -> counts[k] = round);
      open =
          open.stream()
              .filter(
                  k ->
                      round < suite.replications()
                          && !isPrecise(cells.get(k), round, suite.precision(), folder))
              .toList();
    }
    return counts;
  }

  private static boolean isPrecise(
      Manifest.Cell cell, int replications, double precision, ResultFolder folder) {
    NdArrays.start();
    return cell.series().stream()
        .map(series -> folder.series(series.key()).risks(replications))
        .allMatch(
            risks ->
                Mean.of(Arrays.stream(risks).filter(risk -> !Double.isNaN(risk)).toArray())
                    .hasPrecision(precision));
  }
}
