package org.robustls.cli;

/**
 * Turns the Vector API on. The JVM's own flag prints a warning on every start and disables part of
 * class-data sharing, so the module is loaded here, only for jobs long enough to repay its warm-up.
 */
final class TunedKernels {
  private TunedKernels() {}

  /**
   * Must come before the first fit. Returns false where only the plain kernels, which give the same
   * results, can run.
   */
  static boolean enable() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException notExported) {
      return false;
    }
  }
}
