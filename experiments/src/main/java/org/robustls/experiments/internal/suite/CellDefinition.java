package org.robustls.experiments.internal.suite;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * One design, noise and sample size. The noise, the constraint and the contamination are empty when
 * there is none.
 */
public record CellDefinition(
    String place,
    String label,
    String design,
    String noise,
    int n,
    double lambda,
    String constraint,
    String contamination,
    Study study,
    Map<String, String> axes,
    int firstReplication)
    implements Serializable {
  /** Without axes, and from the first replication. */
  public CellDefinition(
      String place,
      String label,
      String design,
      String noise,
      int n,
      double lambda,
      String constraint,
      String contamination,
      Study study) {
    this(place, label, design, noise, n, lambda, constraint, contamination, study, Map.of(), 0);
  }

  /** An n that the design's table settles, once it has been read. */
  public static final int AS_THE_TABLE = -1;

  /** What is fitted in a cell, and what is measured and kept of each fit. */
  public record Study(
      List<LocatedSpec> estimators,
      List<LocatedSpec> bounds,
      List<Double> epsilons,
      List<LocatedSpec> metrics,
      boolean coefficients)
      implements Serializable {
    public static Study of(List<LocatedSpec> estimators) {
      return new Study(estimators, List.of(), List.of(), List.of(), false);
    }
  }

  public CellDefinition withSize(int rows) {
    return new CellDefinition(
        place,
        label,
        design,
        noise,
        rows,
        lambda,
        constraint,
        contamination,
        study,
        axes,
        firstReplication);
  }

  /** As a shard sees it: its replications are counted from this one. */
  public CellDefinition from(int replication) {
    return new CellDefinition(
        place,
        label,
        design,
        noise,
        n,
        lambda,
        constraint,
        contamination,
        study,
        axes,
        replication);
  }

  public CellDefinition with(Study other) {
    return new CellDefinition(
        place,
        label,
        design,
        noise,
        n,
        lambda,
        constraint,
        contamination,
        other,
        axes,
        firstReplication);
  }
}
