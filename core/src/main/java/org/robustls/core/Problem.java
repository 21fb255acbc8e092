package org.robustls.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;

/**
 * What an estimator solves: rows, their weights and clusters, and which coefficients a penalty
 * leaves alone. Immutable.
 */
public final class Problem {
  private final DataSet data;
  private final Optional<RowWeights> weights;
  private final List<int[]> clusters;

  private final Optional<Truth> truth;

  private Problem(
      DataSet data, Optional<RowWeights> weights, List<int[]> clusters, Optional<Truth> truth) {
    this.truth = truth;
    this.data = data;
    this.weights = weights;
    this.clusters = clusters;
  }

  /** Independent rows that count alike. */
  public static Problem of(DataSet data) {
    return new Problem(data, Optional.empty(), List.of(), Optional.empty());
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
    return new Problem(data, weights, List.copyOf(clusters), Optional.empty());
  }

  /** As a simulation gives it to an oracle. */
  public Problem withTruth(Truth known) {
    return new Problem(data, weights, clusters, Optional.of(known));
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
   * @throws InvalidInputException if they have weights
   */
  public DataSet unweighted() {
    if (weights.isPresent()) {
      throw new InvalidInputException(
          "this estimator takes no weights; ols, ridge, auto, adaptive-huber, huber, mm, quantile"
              + " and lasso are among those that do");
    }
    return data;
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
   * The given rows with their weights and clusters, in that order; an index may repeat.
   *
   * @throws InvalidInputException if no row is given
   */
  public Problem select(int[] rows) {
    return new Problem(
        data.select(rows),
        weights.map(all -> RowWeights.of(all.meaning(), Vectors.gather(all.of(data), rows))),
        clusters.stream().map(way -> renumbered(way, rows)).toList(),
        truth);
  }

  private static int[] renumbered(int[] clusters, int[] rows) {
    Map<Integer, Integer> numbers = new HashMap<>();
    return Arrays.stream(rows)
        .map(row -> numbers.computeIfAbsent(clusters[row], unused -> numbers.size()))
        .toArray();
  }
}
