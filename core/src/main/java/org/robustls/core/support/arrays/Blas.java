package org.robustls.core.support.arrays;

import com.sun.jna.Function;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.robustls.core.support.threads.Interruption;

/**
 * Whether and when the OpenBLAS that comes with ND4J is called. It loads in a tenth of the time of
 * ND4J itself. The choice depends on the size of the work alone, and each call has one native
 * thread, so no result depends on threads.
 */
public final class Blas {
  /** With fewer multiplications, a product is over long before the library has loaded. */
  private static final double LEAST_WORK = 5e7;

  /** Fewer than OpenBLAS has buffers for. */
  private static final int MOST_CALLERS = 32;

  private static final Semaphore CALLERS = new Semaphore(MOST_CALLERS, true);

  private static boolean chosen;

  private Blas() {}

  private static final class Library {
    static final boolean LOADED = load();

    private Library() {}

    private static boolean load() {
      chooseKernels();
      try {
        openblas_nolapack.blas_set_num_threads(1);
        return true;
      } catch (LinkageError noNativeLibraries) {
        return false;
      }
    }
  }

  /** This OpenBLAS takes a processor newer than itself for one of 2007, at half the speed. */
  private static synchronized void chooseKernels() {
    if (chosen) {
      return;
    }
    chosen = true;
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      String flags = lines.filter(line -> line.startsWith("flags")).findFirst().orElse("");
      if (System.getenv("OPENBLAS_CORETYPE") == null
          && flags.contains(" avx2")
          && flags.contains(" fma ")) {
        Function.getFunction("c", "setenv")
            .invokeInt(new Object[] {"OPENBLAS_CORETYPE", "Haswell", 0});
      }
    } catch (IOException | LinkageError notLinux) {
      // OpenBLAS chooses by itself.
    }
  }

  /** Whether a product of so many multiplications goes to it. Only a large one loads it. */
  public static boolean takes(double multiplications) {
    return multiplications >= LEAST_WORK && Library.LOADED;
  }

  static void call(Runnable routine) {
    Interruption.check();
    CALLERS.acquireUninterruptibly();
    try {
      // A plugin that starts ND4J gives its BLAS every core.
      openblas_nolapack.blas_set_num_threads(1);
      routine.run();
    } finally {
      CALLERS.release();
    }
  }

  /** Runs what may load the library or change its threads, with no product under way. */
  static void alone(Runnable start) {
    chooseKernels();
    CALLERS.acquireUninterruptibly(MOST_CALLERS);
    try {
      start.run();
    } finally {
      CALLERS.release(MOST_CALLERS);
    }
  }
}
