package org.robustls.cli;

import java.util.Collections;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.WildValues;
import org.robustls.core.support.threads.Daemons;

/**
 * Turns the Vector API on. The JVM's own flag prints a warning on every start and disables part of
 * class-data sharing, so the module is loaded here, only for jobs long enough to repay its warm-up.
 */
final class TunedKernels {
  private static final int WARM_ROWS = 128;
  private static final int WARM_COLUMNS = 9;

  /** Java's optimising compiler takes up a loop's method after 600 calls. */
  private static final int WARM_ROUNDS = 700;

  private TunedKernels() {}

  /** Must come before the first fit. */
  static void enable() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException notExported) {
      // The plain kernels run, and give the same results.
    }
  }

  /**
   * Until it is compiled, a vector kernel is many times slower than a plain loop. Small products on
   * a spare thread get the common ones compiled while the table is still being read.
   */
  static void enableAndWarm() {
    enable();
    Daemons.start(TunedKernels::exercise);
  }

  private static void exercise() {
    double[] ones = Vectors.filled(WARM_ROWS, 1);
    double[][] columns = Collections.nCopies(WARM_COLUMNS, ones).toArray(double[][]::new);
    double[] out = new double[WARM_ROWS];
    for (int round = 0; round < WARM_ROUNDS; round++) {
      Columns.crossProducts(columns, ones, WARM_ROWS);
      Vectors.firstBeyond(ones, WARM_ROWS);
      WildValues.rows(columns);
      Kernels.ACTIVE.huberWeights(ones, 1, 0, out);
      Kernels.ACTIVE.bisquareWeights(ones, 1, 0, out);
      Columns.residuals(columns, ones, Columns.products(columns, ones), out);
    }
  }
}
