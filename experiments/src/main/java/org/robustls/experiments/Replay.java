package org.robustls.experiments;

import java.nio.file.Path;
import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Plugins;
import org.robustls.experiments.internal.run.Rerun;
import org.robustls.experiments.internal.store.ResultFolder;

/** One replication of a finished run, done again from its seed. */
public final class Replay {
  private final Rerun rerun;

  private Replay(Rerun rerun) {
    this.rerun = rerun;
  }

  /**
   * Cells and replications count from 1. A cell may also be given by its label, and no estimators
   * means all.
   *
   * @throws InvalidInputException if the folder holds no such cell, replication or estimator
   */
  public static Replay of(
      Plugins plugins, Path folder, String cell, int replication, List<String> estimators) {
    return new Replay(new Rerun(plugins, new ResultFolder(folder), cell, replication, estimators));
  }

  /** Fits the sample, and sets each risk beside the stored one, with the trace of any failure. */
  public String text() {
    return rerun.text();
  }

  /**
   * Writes the sample to a new CSV file; an intercept is a column like any other.
   *
   * @throws InvalidInputException if the file exists
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public void writeSample(Path file) {
    rerun.writeSample(file);
  }
}
