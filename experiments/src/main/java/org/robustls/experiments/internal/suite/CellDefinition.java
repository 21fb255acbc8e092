package org.robustls.experiments.internal.suite;

import java.io.Serializable;
import java.util.List;

/** One design, noise and sample size. The noise and the constraint are empty when there is none. */
public record CellDefinition(
    String place,
    String label,
    String design,
    String noise,
    int n,
    double lambda,
    String constraint,
    List<Written> estimators,
    List<Written> bounds,
    List<Double> epsilons)
    implements Serializable {
  /** An n that the design's table settles, once it has been read. */
  public static final int AS_THE_TABLE = -1;

  public CellDefinition withSize(int rows) {
    return new CellDefinition(
        place, label, design, noise, rows, lambda, constraint, estimators, bounds, epsilons);
  }
}
