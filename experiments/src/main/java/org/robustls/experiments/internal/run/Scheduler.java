package org.robustls.experiments.internal.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.IntConsumer;
import org.robustls.core.support.arrays.NdArrays;
import org.robustls.core.support.threads.Daemons;

/**
 * Keeps an executor busy. One further thread scores and stores, so that loading ND4J delays no fit.
 */
final class Scheduler {
  private static final int MOST_WAITING_WRITES = 64;

  private final BatchExecutor executor;
  private final IntConsumer onWritten;
  private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
  private final List<CellProgress> open = new ArrayList<>();
  private final Deque<Future<?>> writes = new ArrayDeque<>();
  private int underWay;

  private record Arrival(CellProgress cell, Batch batch, CompletableFuture<Batch.Done> result) {}

  Scheduler(BatchExecutor executor, IntConsumer onWritten) {
    this.executor = executor;
    this.onWritten = onWritten;
  }

  void run(Iterator<CellProgress> cells) {
    ExecutorService scribe = Executors.newSingleThreadExecutor(Daemons::create);
    try {
      writes.add(scribe.submit(NdArrays::start));
      for (dispatch(cells); underWay > 0; dispatch(cells)) {
        Arrival arrival = arrivals.take();
        underWay--;
        arrival
            .cell
            .accept(arrival.batch, await(arrival.result))
            .forEach(write -> writes.add(scribe.submit(() -> onWritten.accept(write.getAsInt()))));
        open.removeIf(CellProgress::isFinished);
        while (!writes.isEmpty()
            && (writes.size() > MOST_WAITING_WRITES || writes.getFirst().isDone())) {
          await(writes.removeFirst());
        }
      }
      writes.forEach(Scheduler::await);
    } catch (InterruptedException e) {
      throw stopped();
    } finally {
      // What is done is stored even if the run fails, and no write may outlive the folder's lock.
      scribe.shutdown();
      Uninterruptibles.awaitTerminationUninterruptibly(scribe);
    }
  }

  /** The result, or the task's own exception. */
  static <T> T await(Future<T> task) {
    try {
      return task.get();
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e.getCause().getMessage(), e);
    } catch (InterruptedException e) {
      throw stopped();
    }
  }

  static CancellationException stopped() {
    Thread.currentThread().interrupt();
    return new CancellationException("the run was stopped");
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The result, or its failure, is read on arrival.
  private void dispatch(Iterator<CellProgress> cells) {
    int index = 0;
    while (underWay < executor.capacity() && (index < open.size() || cells.hasNext())) {
      if (index == open.size()) {
        open.add(cells.next());
      }
      CellProgress cell = open.get(index);
      Optional<Batch> batch =
          cell.nextBatch(executor.batchSeconds(), cells.hasNext() ? 1 : executor.capacity());
      if (batch.isEmpty()) {
        index++;
        continue;
      }
      CompletableFuture<Batch.Done> result =
          batch.get().fits() == 0
              ? CompletableFuture.completedFuture(new Batch.Done(List.of(), 0))
              : executor.submit(batch.get());
      result.whenComplete((done, failure) -> arrivals.add(new Arrival(cell, batch.get(), result)));
      underWay++;
    }
  }
}
