package org.robustls.core.support.effects;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.threads.Cores;

/**
 * A problem's rows, times the roots of their weights, with the fixed effects swept out of the
 * features. Least squares on those gives the slopes (Frisch and Waugh, 1933; Lovell, 1963).
 */
public final class Within {
  /** The model matrix, the estimator and the errors all ask for that of one problem. */
  private static final Cache<Problem, Within> KNOWN =
      CacheBuilder.newBuilder().weakKeys().weakValues().build();

  /** A column that loses more of its square than this has lost digits, and is swept again. */
  private static final double MUCH_LOST = 1e-4;

  /** What is left of a dependent feature, as a share of its length. */
  private static final double DEPENDENT = 1e-11;

  public final Factors factors;

  /** Null without weights. Only precisions keep their unit; other weights get a mean of 1. */
  public final double @Nullable [] roots;

  /** A {@link #dependent} one is zero. */
  public final double[][] columns;

  /** The features that the effects and earlier features give. */
  public final int[] dependent;

  public final EffectsGram gram;
  private final Supplier<double[]> leverages;

  public static Within of(Problem problem) {
    Within known = KNOWN.getIfPresent(problem);
    if (known == null) {
      known = new Within(problem);
      KNOWN.put(problem, known);
    }
    return known;
  }

  private Within(Problem problem) {
    factors = Factors.of(problem.fixedEffects());
    double[] weights =
        problem.weights().isEmpty()
            ? null
            : problem.has(RowWeights.Meaning.PRECISION)
                ? problem.rowWeights()
                : ScaledRows.withMeanOne(problem.rowWeights());
    roots = weights == null ? null : ScaledRows.roots(weights);
    gram = new EffectsGram(factors, weights, true);
    leverages = Suppliers.memoize(gram::leverages);
    DataSet data = problem.data();
    double[] lengths =
        Vectors.generate(data.dimension(), j -> Vectors.norm(scaled(data.column(j))));
    columns =
        Cores.map(data.dimension(), j -> swept(scaled(data.column(j)))).toArray(double[][]::new);
    dependent = dependent(columns, lengths);
    Arrays.stream(dependent).forEach(j -> Arrays.fill(columns[j], 0));
  }

  private static int[] dependent(double[][] swept, double[] lengths) {
    double[][] products = Columns.crossProducts(swept, null, swept[0].length);
    Cholesky factor = new Cholesky(swept.length);
    if (factor.factor(products, MUCH_LOST)
        && IntStream.range(0, swept.length)
            .allMatch(j -> factor.lower()[j][j] > DEPENDENT / MUCH_LOST * lengths[j])) {
      return new int[0];
    }
    // Gram and Schmidt's method, twice over. A direction carries the rounding of the feature that
    // it came from.
    List<double[]> directions = new ArrayList<>();
    double[] blur = new double[swept.length];
    IntStream.Builder found = IntStream.builder();
    for (int j = 0; j < swept.length; j++) {
      double[][] earlier = directions.toArray(double[][]::new);
      double[] rest = swept[j].clone();
      double cancelled = lengths[j];
      for (int pass = 0; pass < 2; pass++) {
        double[] along = Columns.products(earlier, rest);
        Columns.residuals(earlier, rest, along, rest);
        cancelled += Vectors.sumOfMagnitudes(ScaledRows.times(along, blur));
      }
      double left = Vectors.norm(rest);
      if (left > DEPENDENT * cancelled) {
        blur[directions.size()] = lengths[j] / left;
        directions.add(Vectors.scaled(1 / left, rest));
      } else {
        found.add(j);
      }
    }
    return found.build().toArray();
  }

  /** Values of the table's rows, on these. Not copied without weights. */
  public double[] scaled(double[] values) {
    return roots == null ? values : ScaledRows.times(values, roots);
  }

  /** The way back. */
  public double[] unscaled(double[] values) {
    double[] divisors = roots;
    return divisors == null
        ? values
        : Vectors.generate(values.length, i -> values[i] / divisors[i]);
  }

  /** Each indicator's product with the values. */
  public double[] sums(double[] values) {
    return factors.sums(scaled(values));
  }

  /** The residuals of the values' least-squares fit on the effects, in a new array. */
  public double[] swept(double[] values) {
    double[] rest = values.clone();
    sweep(rest);
    return rest;
  }

  /** The same in place. Returns the effects. */
  public double[] sweep(double[] values) {
    double before = Vectors.dot(values, values);
    double[] effects = gram.solve(sums(values));
    factors.subtract(effects, 0, roots, values);
    if (Vectors.dot(values, values) < MUCH_LOST * before) {
      double[] more = gram.solve(sums(values));
      factors.subtract(more, 0, roots, values);
      Vectors.addScaled(effects, 1, more);
    }
    return effects;
  }

  /** The effects' Gram matrix when the rows have these further weights. */
  public EffectsGram gram(double[] weights, boolean tight) {
    return new EffectsGram(factors, scaled(scaled(weights)), tight);
  }

  /** Adds the effects' part to the leverages of the swept features, in place. */
  public double[] withEffects(double[] ofFeatures) {
    double[] ofEffects = leverages();
    Arrays.setAll(ofFeatures, i -> Math.min(1, ofFeatures[i] + ofEffects[i]));
    return ofFeatures;
  }

  /** Those of the effects alone; shared. See {@link Factors#isSolvedDirectly}. */
  public double[] leverages() {
    return leverages.get();
  }
}
