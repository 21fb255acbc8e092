package org.robustls.estimators.internal.script;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.io.Resources;
import org.robustls.core.support.threads.Daemons;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;

/**
 * The function {@code fit(X, y)} of an R or Python script, in child processes that serve fit after
 * fit.
 */
public final class ScriptEstimator implements Estimator {
  private static final Parameter<Path> SCRIPT =
      Parameter.file(
          "script",
          "a file that defines fit(X, y) and returns the coefficients; it is run with your rights");

  /** An idle child is ended after this, so that a long-lived program does not collect them. */
  private static final int IDLE_SECONDS = 30;

  private final List<String> command;
  private final String versions;
  private final Deque<Turn> idle = new ConcurrentLinkedDeque<>();
  private final Map<Thread, Turn> reserved = new ConcurrentHashMap<>();

  /** One stretch of a child's idleness. */
  private static final class Turn {
    final ScriptProcess child;
    final AtomicBoolean over = new AtomicBoolean();
    volatile @Nullable Future<?> expiry;

    Turn(ScriptProcess child) {
      this.child = child;
    }

    boolean claim() {
      boolean won = !over.getAndSet(true);
      Optional.ofNullable(expiry).ifPresent(timer -> timer.cancel(false));
      return won && child.isAlive();
    }
  }

  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, Daemons::create);

  static {
    TIMER.setRemoveOnCancelPolicy(true);
  }

  /**
   * Starts one child at once, so that a missing interpreter or package is named before any work.
   */
  private ScriptEstimator(List<String> command) {
    this.command = command;
    ScriptProcess first = new ScriptProcess(command);
    versions = first.versions;
    idle.push(resting(first));
  }

  private static Turn resting(ScriptProcess child) {
    Turn turn = new Turn(child);
    turn.expiry =
        TIMER.schedule(
            () -> {
              if (turn.claim()) {
                child.kill();
              }
            },
            IDLE_SECONDS,
            TimeUnit.SECONDS);
    return turn;
  }

  private ScriptProcess take() {
    Turn own = reserved.remove(Thread.currentThread());
    for (Turn turn = own == null ? idle.poll() : own; turn != null; turn = idle.poll()) {
      if (turn.claim()) {
        return turn.child;
      }
    }
    return new ScriptProcess(command);
  }

  @Override
  public void prepare() {
    reserved.put(Thread.currentThread(), resting(take()));
  }

  @Override
  public Fit fit(DataSet data, RandomStream random) {
    ScriptProcess child = take();
    try {
      return child.fit(data, random.nextInt(Integer.MAX_VALUE));
    } finally {
      if (child.isAlive()) {
        idle.push(resting(child));
      }
    }
  }

  @Override
  public String environment() {
    return versions;
  }

  /** The program that loads a script and answers requests. */
  private static String host(String name) {
    return Resources.unpacked(ScriptEstimator.class, name).toString();
  }

  @AutoService(EstimatorProvider.class)
  public static final class InR extends EstimatorProvider {
    private static final Parameter<String> INTERPRETER =
        Parameter.text("interpreter", "the command that runs R scripts").withDefault("Rscript");

    public InR() {
      super(
          "r",
          "An estimator written in R; X is a matrix that includes any intercept",
          SCRIPT,
          INTERPRETER);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new ScriptEstimator(
          List.of(
              arguments.get(INTERPRETER),
              host("host.R"),
              arguments.get(SCRIPT).toAbsolutePath().toString()));
    }

    @Override
    public List<String> examples() {
      return List.of();
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class InPython extends EstimatorProvider {
    private static final Parameter<String> INTERPRETER =
        Parameter.text("interpreter", "the command that runs Python").withDefault("python3");

    public InPython() {
      super(
          "python",
          "An estimator written in Python; X is a numpy array that includes any intercept",
          SCRIPT,
          INTERPRETER);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new ScriptEstimator(
          List.of(
              arguments.get(INTERPRETER),
              host("host.py"),
              arguments.get(SCRIPT).toAbsolutePath().toString()));
    }

    @Override
    public List<String> examples() {
      return List.of();
    }
  }
}
