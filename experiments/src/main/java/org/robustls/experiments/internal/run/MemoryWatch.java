package org.robustls.experiments.internal.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.ExplainedFailure;

/**
 * Stops a run whose plugins keep filling the memory, while there is still room to store what is
 * done. Java gives up a softly held reserve just before it runs out, which is both the alarm and
 * the room.
 */
public final class MemoryWatch {
  /** For a run without outside plugins. */
  public static final MemoryWatch NONE = new MemoryWatch(List.of());

  private static final int LARGEST_RESERVE = 32 << 20;

  /** Memory outside the heap, which ND4J's arrays take, in JavaCPP's and Java's words. */
  private static final Pattern NATIVE =
      Pattern.compile("Cannot allocate|Physical memory|direct buffer|Metaspace|native thread");

  /** The system kills a process that takes all its memory, and then nobody could be named. */
  private static final double MOST_OF_THE_MACHINE = 0.85;

  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);

  private final List<String> suspects;
  private volatile long lastLook = System.nanoTime();
  private volatile SoftReference<byte[]> reserve;
  private volatile @Nullable ExplainedFailure alarm;

  MemoryWatch(List<String> suspects) {
    this.suspects = suspects;
    reserve = newReserve();
  }

  private SoftReference<byte[]> newReserve() {
    return new SoftReference<>(
        new byte
            [isArmed()
                ? (int) Math.min(LARGEST_RESERVE, Runtime.getRuntime().maxMemory() / 8)
                : 0]);
  }

  boolean isArmed() {
    return !suspects.isEmpty();
  }

  boolean hasSounded() {
    return alarm != null;
  }

  /** Throws if the memory is full and stays so. Cheap enough to call before every fit. */
  void check() {
    if (isArmed() && (alarm != null || reserve.get() == null)) {
      judge(null);
    }
    if (isArmed() && System.nanoTime() - lastLook > BETWEEN_LOOKS.toNanos()) {
      lastLook = System.nanoTime();
      if (fillsTheMachine() && stillFillsTheMachine()) {
        judge(new OutOfMemoryError("Physical memory"));
      }
    }
  }

  private static boolean fillsTheMachine() {
    long machine =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    return Pointer.physicalBytes()
        > MOST_OF_THE_MACHINE
            * (Pointer.maxPhysicalBytes() > 0 ? Pointer.maxPhysicalBytes() : machine);
  }

  /** ND4J frees an unclosed array only some time after a collection. */
  private static boolean stillFillsTheMachine() {
    Runtime.getRuntime().gc();
    Uninterruptibles.sleepUninterruptibly(BETWEEN_LOOKS.multipliedBy(10));
    return fillsTheMachine();
  }

  /** Throws if a leak is behind this error. One allocation that is too large is none. */
  void explain(Throwable error) {
    if (isArmed()) {
      Throwables.getCausalChain(error).stream()
          .filter(OutOfMemoryError.class::isInstance)
          .findFirst()
          .ifPresent(this::judge);
      check();
    }
  }

  private synchronized void judge(@Nullable Throwable error) {
    if (alarm == null) {
      reserve.clear();
      if (!(error != null && NATIVE.matcher(String.valueOf(error.getMessage())).find())
          && !staysFull()) {
        reserve = newReserve();
        return;
      }
      alarm =
          new ExplainedFailure(
              "the memory is full and stays so, which points to a leak in "
                  + String.join(" or ", suspects)
                  + ". The fits done so far are stored. Mend or remove the plugin, or raise the"
                  + " limit with JAVA_OPTS=-Xmx..., and the same command resumes.");
    }
    throw requireNonNull(alarm);
  }

  private static boolean staysFull() {
    Runtime runtime = Runtime.getRuntime();
    runtime.gc();
    return runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 2;
  }
}
