package org.robustls.experiments.internal.run;

import java.io.Serializable;
import java.util.List;
import org.robustls.experiments.internal.suite.CellDefinition;

/** Some replications of one cell, for some estimators. It is all that an executor needs to know. */
public record Batch(
    CellDefinition cell, long seed, List<String> estimators, int from, int to, double timeLimit)
    implements Serializable {
  public int fits() {
    return (to - from) * estimators.size();
  }

  /**
   * The attempts by replication, then by estimator, and the time that they took with their samples.
   */
  public record Done(List<UnscoredFit> attempts, double seconds) implements Serializable {}
}
