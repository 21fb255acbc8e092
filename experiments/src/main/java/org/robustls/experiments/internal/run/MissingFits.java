package org.robustls.experiments.internal.run;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.store.SeriesFile;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.findings.Manifest;

/**
 * The fits that a folder lacks. Two spellings of one estimator, or two equal cells, share a series:
 * the first one computes it.
 */
final class MissingFits {
  private final Deque<CellProgress> cells = new ArrayDeque<>();
  private final List<Retry> retries = new ArrayList<>();
  private long fitsInAll;
  private long fitsToCompute;

  MissingFits(
      SuiteDefinition whole,
      Shard shard,
      List<Manifest.Cell> planned,
      Resolver resolver,
      ResultFolder folder,
      boolean retryFailed) {
    Set<String> seen = new HashSet<>();
    for (int k = 0; k < planned.size(); k++) {
      int size = shard.size(k, whole.replications());
      if (size == 0) {
        planned.get(k).series().forEach(series -> seen.add(series.key()));
        continue;
      }
      SuiteDefinition suite = whole.with(whole.seed(), size, whole.timeLimit());
      CellDefinition definition = suite.cells().get(k).from(shard.first(k, whole.replications()));
      Supplier<Scorer> scorer = () -> Scorer.of(new Scenario(definition, resolver, suite.seed()));
      CellProgress cell = new CellProgress(definition, planned.get(k).d(), suite, scorer);
      for (Manifest.Series series : planned.get(k).series()) {
        if (!seen.add(series.key())) {
          continue;
        }
        SeriesFile file = folder.series(shard.key(series.key(), k, whole.replications()));
        SeriesFile.Prefix stored = file.resume(suite.timeLimit(), suite.replications());
        if (retryFailed && stored.leadingTimeouts() == stored.count()) {
          // Most of these were never tried, and need not be unless the first few now finish.
          stored = file.clear();
        }
        int kept = Math.min(stored.count(), suite.replications());
        if (retryFailed) {
          Retry retry =
              new Retry(suite, definition, series.estimator(), file, file.failures(kept), scorer);
          retries.add(retry);
          fitsToCompute += retry.failed().size();
        }
        cell.add(series.estimator(), file, stored);
        fitsInAll += suite.replications();
        fitsToCompute += suite.replications() - kept;
      }
      cells.add(cell);
    }
  }

  long fitsInAll() {
    return fitsInAll;
  }

  long fitsToCompute() {
    return fitsToCompute;
  }

  List<Retry> retries() {
    return retries.stream().filter(retry -> !retry.failed().isEmpty()).toList();
  }

  /** The unfinished cells. Each is let go once it is handed out, with the scorer that it builds. */
  Iterator<CellProgress> cells() {
    return Iterators.filter(
        Iterables.consumingIterable(cells).iterator(), cell -> !cell.isFinished());
  }
}
