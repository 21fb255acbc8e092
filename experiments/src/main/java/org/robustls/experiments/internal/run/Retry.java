package org.robustls.experiments.internal.run;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.robustls.core.support.arrays.NdArrays;
import org.robustls.experiments.internal.store.Outcome;
import org.robustls.experiments.internal.store.SeriesFile;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.SuiteDefinition;

/** The stored failures of one series, done again on the same samples. */
record Retry(
    SuiteDefinition suite,
    CellDefinition cell,
    String estimator,
    SeriesFile file,
    List<Integer> failed,
    Supplier<Scorer> scorer) {
  /** The file is written anew after so many, so that an interruption loses little. */
  private static final int FITS_BETWEEN_WRITES = 256;

  void run(BatchExecutor executor, IntConsumer onWritten) {
    NdArrays.start();
    Scorer scoring = scorer.get();
    for (List<Integer> part : Lists.partition(failed, FITS_BETWEEN_WRITES)) {
      List<CompletableFuture<Batch.Done>> results =
          part.stream()
              .map(
                  index ->
                      new Batch(
                          cell,
                          suite.seed(),
                          List.of(estimator),
                          index,
                          index + 1,
                          suite.timeLimit()))
              .map(executor::submit)
              .toList();
      List<Outcome> outcomes =
          scoring.score(
              results.stream().map(result -> Scheduler.await(result).attempts().get(0)).toList(),
              part::get);
      Map<Integer, Outcome> redone = new HashMap<>();
      for (int k = 0; k < part.size(); k++) {
        redone.put(part.get(k), outcomes.get(k));
      }
      file.replace(redone);
      onWritten.accept(part.size());
    }
  }
}
