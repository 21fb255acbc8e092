package org.robustls.experiments.internal.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Resolved;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Daemons;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.experiments.internal.store.Outcome;
import org.robustls.metrics.spi.Trial;

/**
 * Draws and fits one batch on a thread of its own, which is replaced whenever a fit overruns the
 * limit.
 */
public final class BatchRun {
  /** What an estimator gets beyond the limit to prepare, such as to start an interpreter. */
  private static final Duration PREPARING = Duration.ofMinutes(2);

  private static final int MOST_RUNAWAYS = 16;

  /** Threads that outlived their limit, by estimator. From Java 20 on, nothing can stop them. */
  private static final Map<Thread, String> RUNAWAYS = new ConcurrentHashMap<>();

  private final Batch batch;
  private final Scenario scenario;

  /** Whether metrics will look at the sample after the estimator has had it. */
  private final boolean measured;

  private final List<Resolved<Estimator>> estimators;
  private final List<UnscoredFit> attempts = new ArrayList<>();
  private @Nullable Thread worker;
  private volatile long stepStart;
  private volatile @Nullable Throwable fatal;
  private final MemoryWatch memory;
  private BiConsumer<String, Throwable> onThrow = (estimator, error) -> {};

  public BatchRun(Batch batch, Resolver resolver) {
    this(batch, resolver, MemoryWatch.NONE);
  }

  BatchRun(Batch batch, Resolver resolver, MemoryWatch memory) {
    this.memory = memory;
    this.batch = batch;
    scenario = new Scenario(batch.cell(), resolver, batch.seed());
    measured = !scenario.measuredAtFit().isEmpty();
    estimators = batch.estimators().stream().map(scenario::estimator).toList();
  }

  /** Also hands over what each estimator, or the drawing of its sample, throws. */
  Batch.Done run(BiConsumer<String, Throwable> listener) {
    onThrow = listener;
    return run();
  }

  public Batch.Done run() {
    long start = System.nanoTime();
    try {
      while (attempts.size() < batch.fits()) {
        supervise();
        if (fatal != null) {
          memory.explain(fatal);
          throw new InvalidInputException(
              "the samples of "
                  + batch.cell().place()
                  + " do not fit in memory; use fewer threads, or raise the limit with"
                  + " JAVA_OPTS=-Xmx...");
        }
      }
    } catch (InterruptedException e) {
      synchronized (this) {
        Optional.ofNullable(worker).ifPresent(Thread::interrupt);
        worker = null;
      }
      throw Scheduler.stopped();
    }
    return new Batch.Done(attempts, (System.nanoTime() - start) / 1e9);
  }

  private void supervise() throws InterruptedException {
    int first = attempts.size();
    Thread thread = Daemons.create(() -> work(first));
    synchronized (this) {
      worker = thread;
    }
    stepStart = System.nanoTime();
    thread.start();
    while (thread.isAlive()) {
      thread.join((long) Math.max(1, Math.min(1000, 100 * batch.timeLimit())));
      Optional<String> overdue = dismissIfOverdue();
      if (overdue.isPresent()) {
        stop(thread, overdue.get());
        return;
      }
    }
  }

  private synchronized Optional<String> dismissIfOverdue() {
    if (attempts.size() == batch.fits()
        || System.nanoTime() - stepStart <= 1e9 * batch.timeLimit()) {
      return Optional.empty();
    }
    String estimator = batch.estimators().get(attempts.size() % estimators.size());
    attempts.add(
        UnscoredFit.timedOut(
            batch.timeLimit(), "did not finish within " + Text.exact(batch.timeLimit()) + " s"));
    worker = null;
    return Optional.of(estimator);
  }

  private static void stop(Thread thread, String estimator) throws InterruptedException {
    thread.interrupt();
    thread.join(20);
    try {
      Thread.class.getMethod("stop").invoke(thread);
    } catch (ReflectiveOperationException unsupported) {
      RUNAWAYS.put(thread, estimator);
    }
  }

  private void work(int first) {
    DataSet sample = null;
    for (int index = first; index < batch.fits(); index++) {
      int replication = batch.from() + index / estimators.size();
      int which = index % estimators.size();
      UnscoredFit attempt;
      try {
        memory.check();
        if (which == 0 || sample == null) {
          sample = null;
          sample = scenario.sample(replication);
        }
        // Each estimator but the last gets a copy, so that one which writes to its input harms no
        // other.
        attempt = fit(which, which == estimators.size() - 1 ? sample : sample.copy(), replication);
      } catch (Throwable e) {
        if (e instanceof OutOfMemoryError || memory.hasSounded()) {
          fatal = e;
          return;
        }
        onThrow.accept(batch.estimators().get(which), e);
        attempt = UnscoredFit.failed("the sample could not be drawn: " + Text.describe(e), 0);
      }
      if (!record(attempt)) {
        return;
      }
    }
  }

  private synchronized boolean record(UnscoredFit attempt) {
    stepStart = worker == Thread.currentThread() ? System.nanoTime() : stepStart;
    return worker == Thread.currentThread() && attempts.add(attempt);
  }

  private UnscoredFit fit(int which, DataSet sample, int replication) {
    if (!RUNAWAYS.isEmpty()) {
      RUNAWAYS.keySet().removeIf(thread -> !thread.isAlive());
      if (Collections.frequency(RUNAWAYS.values(), batch.estimators().get(which))
          >= MOST_RUNAWAYS) {
        return UnscoredFit.timedOut(
            batch.timeLimit(), "not tried: " + MOST_RUNAWAYS + " earlier fits are still running");
      }
    }
    RandomStream random = scenario.stream(estimators.get(which), replication);
    Estimator estimator = estimators.get(which).value();
    long start = System.nanoTime();
    try {
      stepStart = start + PREPARING.toNanos();
      estimator.prepare();
      start = System.nanoTime();
      stepStart = start;
      DataSet given = measured ? sample.copy() : sample;
      Fit fit =
          requireNonNull(
              estimator.traits().contains(Trait.ORACLE)
                  ? estimator.fit(Problem.of(given).withTruth(scenario.truth(replication)), random)
                  : estimator.fit(given, random),
              "the estimator returned null");
      float millis = (System.nanoTime() - start) / 1e6f;
      double[] coefficients = fit.coefficients();
      Optional<String> objection = scenario.objection(coefficients);
      return objection.isPresent()
          ? UnscoredFit.failed(objection.get(), millis)
          : measure(which, replication, sample, fit, random, millis);
    } catch (Throwable e) {
      memory.explain(e);
      onThrow.accept(batch.estimators().get(which), e);
      return UnscoredFit.failed(Text.describe(e), (System.nanoTime() - start) / 1e6f);
    }
  }

  /** A metric that throws costs its own measure, and the fit's message says so. */
  private UnscoredFit measure(
      int which, int replication, DataSet sample, Fit fit, RandomStream random, float millis) {
    List<double[]> measures = new ArrayList<>();
    String message = "";
    if (measured) {
      Trial trial =
          Trial.of(
                  scenario.risk(replication),
                  sample,
                  estimators.get(which).value(),
                  fit,
                  random.nextInt(Integer.MAX_VALUE))
              .withMillis(millis);
      for (MetricUse use : scenario.measuredAtFit()) {
        try {
          measures.add(use.metric().measure(trial).clone());
        } catch (CancellationException e) {
          throw e;
        } catch (RuntimeException | LinkageError | AssertionError e) {
          onThrow.accept(batch.estimators().get(which), e);
          message =
              UnscoredFit.brief(
                  "the metric " + use.written().spec() + " failed: " + Text.describe(e));
          measures.add(new double[0]);
        }
      }
    }
    measures.add(fit.coefficients());
    return new UnscoredFit(
        Outcome.Status.valueOf(fit.status().name()),
        fit.coefficients(),
        millis,
        message,
        measures,
        warnings(fit, sample));
  }

  /** The estimator's own, and what it cannot know: how a suite will read its fit. */
  private List<String> warnings(Fit fit, DataSet sample) {
    List<String> warnings = new ArrayList<>(fit.warnings());
    if (fit.status() == Fit.Status.EXACT_FIT && sample.dimension() > sample.rows()) {
      warnings.add(
          "the fit is exact only because d > n: with "
              + Text.count(sample.dimension(), "coefficient")
              + " and "
              + Text.count(sample.rows(), "row")
              + ", many fits pass through every row");
    }
    // A fit that names no estimand may be of the median.
    if (!fit.estimand().equals(scenario.estimand())
        && !(fit.estimand().isEmpty() && scenario.estimand().orElse("").contains(" 0.5 "))) {
      warnings.add(
          "it aims elsewhere, at "
              + fit.estimand().orElse("the centre")
              + ", but is scored against "
              + scenario.estimand().orElse("the mean")
              + ", so its risk does not say how well it does its own job");
    }
    return warnings;
  }
}
