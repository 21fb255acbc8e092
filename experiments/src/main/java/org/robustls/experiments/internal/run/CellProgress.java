package org.robustls.experiments.internal.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.robustls.experiments.internal.store.Outcome;
import org.robustls.experiments.internal.store.SeriesFile;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.SuiteDefinition;

/** The work left in one cell: it cuts batches to size, and puts their results back in order. */
final class CellProgress {
  /** An estimator that times out on this many first replications is not tried on the rest. */
  private static final int TRIAL = 5;

  private static final int MOST_VALUES = 200_000;

  private final CellDefinition cell;
  private final SuiteDefinition suite;
  private final int dimension;
  private final Map<String, Pending> series = new LinkedHashMap<>();
  private final NavigableMap<Integer, Map.Entry<Batch, Batch.Done>> early = new TreeMap<>();
  private final Supplier<Scorer> scorer;
  private int dispatched;
  private int completed;
  private double secondsEach = Double.POSITIVE_INFINITY;

  private static final class Pending {
    final SeriesFile file;
    final int stored;
    int timeouts;
    boolean cleared;

    Pending(SeriesFile file, SeriesFile.Prefix prefix) {
      this.file = file;
      stored = prefix.count();
      timeouts = Math.min(TRIAL, prefix.leadingTimeouts());
      cleared = timeouts < Math.min(TRIAL, stored);
    }
  }

  CellProgress(CellDefinition cell, int dimension, SuiteDefinition suite, Supplier<Scorer> scorer) {
    this.cell = cell;
    this.dimension = dimension;
    this.suite = suite;
    this.scorer = Suppliers.memoize(scorer::get);
    dispatched = suite.replications();
    completed = dispatched;
  }

  void add(String estimator, SeriesFile file, SeriesFile.Prefix prefix) {
    series.put(estimator, new Pending(file, prefix));
    dispatched = Math.min(dispatched, prefix.count());
    completed = dispatched;
  }

  boolean isFinished() {
    return completed >= suite.replications();
  }

  /** Empty when all is under way, or while an estimator's trial is undecided. */
  Optional<Batch> nextBatch(double seconds, int capacity) {
    boolean undecided =
        series.values().stream().anyMatch(pending -> !pending.cleared && pending.timeouts < TRIAL);
    if (dispatched >= suite.replications() || (undecided && dispatched >= TRIAL)) {
      return Optional.empty();
    }
    int from = dispatched;
    double fair =
        Math.max(seconds / 8 / secondsEach, (double) (suite.replications() - from) / capacity);
    int size =
        undecided
            ? 1
            : (int)
                Math.max(
                    1,
                    Math.min(
                        Math.min(seconds / secondsEach, fair),
                        (double) MOST_VALUES / (series.size() * (dimension + 10))));
    dispatched =
        series.values().stream()
            .mapToInt(pending -> pending.stored)
            .filter(stored -> stored > from)
            .reduce(Math.min(from + size, suite.replications()), Math::min);
    List<String> tried =
        series.entrySet().stream()
            .filter(entry -> entry.getValue().stored <= from && entry.getValue().timeouts < TRIAL)
            .map(Map.Entry::getKey)
            .toList();
    return Optional.of(new Batch(cell, suite.seed(), tried, from, dispatched, suite.timeLimit()));
  }

  /**
   * Takes in a result, and returns the writes that can now follow the stored ones without a gap.
   */
  List<IntSupplier> accept(Batch batch, Batch.Done done) {
    secondsEach = done.seconds() / (batch.to() - batch.from());
    for (int index = 0;
        index < batch.fits() && batch.from() + index / batch.estimators().size() < TRIAL;
        index++) {
      Pending pending =
          requireNonNull(series.get(batch.estimators().get(index % batch.estimators().size())));
      if (done.attempts().get(index).status() == Outcome.Status.TIMEOUT) {
        pending.timeouts++;
      } else {
        pending.cleared = true;
      }
    }
    early.put(batch.from(), Map.entry(batch, done));
    List<IntSupplier> writes = new ArrayList<>();
    while (!early.isEmpty() && early.firstKey() == completed) {
      Map.Entry<Batch, Batch.Done> next = early.pollFirstEntry().getValue();
      completed = next.getKey().to();
      writes.add(() -> write(next.getKey(), next.getValue()));
    }
    return writes;
  }

  /** Returns the number of fits written. */
  private int write(Batch batch, Batch.Done done) {
    List<Outcome> outcomes =
        scorer.get().score(done.attempts(), i -> batch.from() + i / batch.estimators().size());
    Outcome skipped =
        new Outcome(
            Outcome.Status.TIMEOUT,
            Double.NaN,
            (float) (1000 * suite.timeLimit()),
            "not tried: the first " + TRIAL + " fits of this cell ran out of time");
    int written = 0;
    for (Map.Entry<String, Pending> entry : series.entrySet()) {
      int which = batch.estimators().indexOf(entry.getKey());
      if (entry.getValue().stored <= batch.from()) {
        entry
            .getValue()
            .file
            .append(
                batch.from(),
                IntStream.range(0, batch.to() - batch.from())
                    .mapToObj(
                        k ->
                            which < 0
                                ? skipped
                                : outcomes.get(k * batch.estimators().size() + which))
                    .toList());
        written += batch.to() - batch.from();
      }
    }
    return written;
  }
}
