package org.robustls.cli;

/**
 * Turns the Vector API on. The JVM's own flag prints a warning on every start and disables part of
 * class-data sharing, so the module is loaded here, only for jobs long enough to repay its warm-up.
 */
final class TunedKernels {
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
}
