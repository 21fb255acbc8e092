package org.robustls.core;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;

/**
 * What an estimator solves: rows, their weights, clusters and fixed effects, and which coefficients
 * a penalty leaves alone. Immutable.
 */
public final class Problem {
  private final DataSet data;
  private final Optional<RowWeights> weights;
  private final List<int[]> clusters;

  private final Optional<Truth> truth;

  private final List<int[]> fixedEffects;

  private Problem(
      DataSet data,
      Optional<RowWeights> weights,
      List<int[]> clusters,
      List<int[]> fixedEffects,
      Optional<Truth> truth) {
    this.fixedEffects = fixedEffects;
    this.truth = truth;
    this.data = data;
    this.weights = weights;
    this.clusters = clusters;
  }

  /** Independent rows that count alike. */
  public static Problem of(DataSet data) {
    return new Problem(data, Optional.empty(), List.of(), List.of(), Optional.empty());
  }

  /**
   * With weights and clusters. Each array of clusters is one way of clustering, and numbers the
   * rows' clusters from 0 without a gap. They are shared, so never write to them.
   *
   * @throws InvalidInputException unless there is one weight and one cluster for each row
   */
  public static Problem of(DataSet data, Optional<RowWeights> weights, List<int[]> clusters) {
    weights.ifPresent(given -> given.of(data));
    if (clusters.stream().anyMatch(way -> way.length != data.rows())) {
      throw new InvalidInputException("there must be one cluster for each row");
    }
    return new Problem(data, weights, List.copyOf(clusters), List.of(), Optional.empty());
  }

  /** As a simulation gives it to an oracle. */
  public Problem withTruth(Truth known) {
    return new Problem(data, weights, clusters, fixedEffects, Optional.of(known));
  }

  /**
   * With factors whose levels each have a coefficient, but no column. Each array numbers the rows'
   * levels from 0 without a gap, and is shared, so never write to it.
   *
   * @throws InvalidInputException unless each has one such level for each row
   */
  public Problem withFixedEffects(List<int[]> factors) {
    for (int[] levels : factors) {
      BitSet seen = new BitSet();
      for (int level : levels) {
        seen.set(level < 0 || level > levels.length ? levels.length : level);
      }
      if (levels.length != data.rows()
          || seen.cardinality() != seen.length()
          || seen.get(levels.length)) {
        throw new InvalidInputException(
            "a fixed effect needs one level for each row, numbered from 0 without a gap");
      }
    }
    return new Problem(data, weights, clusters, List.copyOf(factors), truth);
  }

  /** For each absorbed factor, each row's level. */
  public List<int[]> fixedEffects() {
    return fixedEffects;
  }

  /**
   * Itself, for an estimator that absorbs no fixed effects.
   *
   * @throws InvalidInputException if it has any
   */
  public Problem withoutFixedEffects() {
    if (!fixedEffects.isEmpty()) {
      throw new InvalidInputException(
          "this estimator cannot absorb fixed effects. ols, huber, tukey, m, adaptive-huber and"
              + " plain auto can; for the others, write + factor(COLUMN) in place of | COLUMN");
    }
    return this;
  }

  /**
   * What the simulation knows.
   *
   * @throws InvalidInputException if these are real rows
   */
  public Truth truth() {
    return truth.orElseThrow(
        () ->
            new InvalidInputException(
                "an oracle needs the true coefficients, which only a suite knows; to tune on a"
                    + " table, use by=cv"));
  }

  /** The rows, whatever their weights. */
  public DataSet data() {
    return data;
  }

  /**
   * The rows, for an estimator that takes no weights.
   *
   * @throws InvalidInputException if they have weights or fixed effects
   */
  public DataSet unweighted() {
    if (weights.isPresent()) {
      throw new InvalidInputException(
          "this estimator takes no weights; ols, ridge, auto, adaptive-huber, huber, mm, quantile"
              + " and lasso are among those that do");
    }
    return withoutFixedEffects().data;
  }

  /** The weights, if any. */
  public Optional<RowWeights> weights() {
    return weights;
  }

  /** Whether it has weights of that kind. */
  public boolean has(RowWeights.Meaning meaning) {
    return weights.filter(given -> given.meaning() == meaning).isPresent();
  }

  /** Each row's weight, in a new array; ones if there are none. */
  public double[] rowWeights() {
    return weights.map(given -> given.of(data)).orElseGet(() -> Vectors.filled(data.rows(), 1));
  }

  /** How many observations each row stands for: its frequency weight, or else one. */
  public double[] copies() {
    return has(RowWeights.Meaning.FREQUENCY) ? rowWeights() : Vectors.filled(data.rows(), 1);
  }

  /** The number of observations n, which frequency weights make larger than the rows. */
  public double sampleSize() {
    return weights.map(RowWeights::count).orElse((double) data.rows());
  }

  /** For each way of clustering, each row's cluster. Resampling keeps those of the first whole. */
  public List<int[]> clusters() {
    return clusters;
  }

  /** The first feature that is a constant other than zero. Standardising leaves it alone. */
  public OptionalInt intercept() {
    return IntStream.range(0, data.dimension())
        .filter(j -> data.column(j)[0] != 0 && Vectors.isConstant(data.column(j)))
        .findFirst();
  }

  /**
   * How many leading coefficients a ridge penalty or a constraint leaves alone: one if the
   * intercept is {@linkplain DataSet#hasFreeIntercept free}, else none.
   */
  public int unpenalised() {
    return data.hasFreeIntercept() ? 1 : 0;
  }

  /**
   * The given rows with their weights, clusters and levels, in that order; an index may repeat.
   *
   * @throws InvalidInputException if no row is given
   */
  public Problem select(int[] rows) {
    return new Problem(
        data.select(rows),
        weights.map(all -> RowWeights.of(all.meaning(), Vectors.gather(all.of(data), rows))),
        clusters.stream().map(way -> Vectors.renumbered(way, rows)).toList(),
        fixedEffects.stream().map(levels -> Vectors.renumbered(levels, rows)).toList(),
        truth);
  }
}
