package org.robustls.core;

/** Hears how a long job advances. */
@FunctionalInterface
public interface Progress {
  /** Ignores every report. */
  Progress NONE = (task, done, total) -> {};

  /** Reports that {@code done} of {@code total} units are finished; the total is -1 if unknown. */
  void update(String task, long done, long total);
}
