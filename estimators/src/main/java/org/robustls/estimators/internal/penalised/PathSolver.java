package org.robustls.estimators.internal.penalised;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Penalty;

/**
 * Solves one standardised problem at falling strengths, each from the last solution. A concave
 * penalty is a lasso whose prices are the penalty's slopes at the last fit (Zou and Li, 2008),
 * starting from the plain lasso.
 */
final class PathSolver {
  /** Of the squared change in the fit, as a share of the variance. glmnet's is 1e-7. */
  static final double ON_THE_WAY = 3e-8;

  static final double FINAL = 1e-24;

  /** As in glmnet, so that ridge regression has a first strength too. */
  private static final double LEAST_MIX = 1e-3;

  /** Of a price, in units of the tolerance's root. */
  private static final double PRICE_SLACK = 10;

  private static final int MOST_REWEIGHTINGS = 2000;
  private final Standardised problem;
  private final Penalty penalty;
  private final Optional<Integer> reweightings;

  /** The penalty's slope at zero, for a unit of strength. */
  private final double mix;

  /** The solver has the loss times this, so the penalty is multiplied too. */
  private final double factor;

  private final WorkingSet set;
  private final RowShifts shifts;
  private final BitSet features = new BitSet();
  private final double[] prices;

  /** The mean products of all columns with the last residuals. */
  private double[] gradients;

  private double last = Double.POSITIVE_INFINITY;
  private double variance = 1;
  private boolean converged = true;

  /** The least at which every slope is zero, in the units of the response. */
  final double largestStrength;

  /** Without a number of reweightings, they go on until the prices stand still. */
  PathSolver(
      Standardised problem, Datafit datafit, Penalty penalty, Optional<Integer> reweightings) {
    this.problem = problem;
    this.penalty = penalty;
    this.reweightings = reweightings;
    mix = penalty.slope(0, 1);
    factor = datafit.factor(problem);
    set = new WorkingSet(problem.response, problem.constant);
    shifts = datafit.shifts(problem, set);
    prices = new double[problem.columns.length];
    gradients = new double[prices.length];
    solve(Double.POSITIVE_INFINITY, FINAL);
    variance = shifts.variance();
    gradients = gradients(set.residuals());
    largestStrength =
        problem.unit
            * Arrays.stream(gradients).map(Math::abs).max().orElse(0)
            / Math.max(mix, LEAST_MIX)
            / factor;
  }

  /** The strength is in the units of the response. */
  void moveTo(double strength, double tolerance) {
    double lambda = strength / problem.unit;
    if (mix >= LEAST_MIX && strength >= largestStrength && last == Double.POSITIVE_INFINITY) {
      return;
    }
    if (tolerance == FINAL) {
      set.refresh();
    }
    screen(lambda);
    Arrays.fill(prices, factor * penalty.slope(0, lambda));
    solve(lambda, tolerance);
    int round = 0;
    for (; round < reweightings.orElse(MOST_REWEIGHTINGS) && reweigh(lambda, tolerance); round++) {
      solve(lambda, tolerance);
    }
    converged &= reweightings.isPresent() || round < MOST_REWEIGHTINGS;
    last = lambda;
  }

  /**
   * The strong rule (Tibshirani and others, 2012): a gradient seldom moves faster than the
   * strength. With more rows than columns, one Gram matrix of all costs less than the passes that
   * check it.
   */
  private void screen(double lambda) {
    if (!hasEveryFeature()) {
      boolean tall = problem.rows > gradients.length && ColumnSpace.takes(gradients.length);
      set.residuals();
      admitFeatures(
          tall ? -1 : factor * mix * (2 * lambda - Math.min(last, largestStrength / problem.unit)));
    }
  }

  private boolean hasEveryFeature() {
    return features.nextClearBit(0) == gradients.length;
  }

  /** Returns whether a price moved. */
  private boolean reweigh(double lambda, double tolerance) {
    double largest = 0;
    for (int slot = set.shifts.nextClearBit(0);
        slot < set.size;
        slot = set.shifts.nextClearBit(slot + 1)) {
      double price = factor * penalty.slope(Math.abs(set.coefficients[slot]), lambda);
      largest = Math.max(largest, Math.abs(price - prices[set.members[slot]]));
      prices[set.members[slot]] = price;
    }
    return largest > PRICE_SLACK * Math.sqrt(tolerance * variance);
  }

  /** At an infinite strength, the fit of the intercept alone. */
  private void solve(double lambda, double tolerance) {
    int round = 0;
    do {
      descend(lambda, tolerance);
    } while (shifts.rescale(round++, tolerance));
    converged &= shifts.converged();
  }

  /** Descends, and lets in whatever then breaks the optimality conditions, until nothing does. */
  private void descend(double lambda, double tolerance) {
    boolean nullModel = lambda == Double.POSITIVE_INFINITY;
    for (boolean changed = true; changed; ) {
      set.setPrices(prices, nullModel ? 0 : factor * penalty.ridge(lambda), shifts.price());
      converged = CoordinateDescent.minimise(set, tolerance * variance);
      if (shifts.equals(RowShifts.NONE) && hasEveryFeature()) {
        return;
      }
      double[] residuals = set.residuals();
      changed = shifts.update(residuals, tolerance);
      if (!changed && !nullModel && !hasEveryFeature()) {
        gradients = gradients(residuals);
        changed = admitFeatures(factor * penalty.slope(0, lambda));
      }
    }
  }

  private double[] gradients(double[] residuals) {
    return Vectors.scaled(1.0 / problem.rows, Columns.products(problem.columns, residuals));
  }

  private boolean admitFeatures(double least) {
    int[] more =
        Vectors.where(gradients.length, j -> Math.abs(gradients[j]) > least && !features.get(j));
    Arrays.stream(more).forEach(features::set);
    set.add(
        Arrays.stream(more).mapToObj(j -> problem.columns[j]).toArray(double[][]::new),
        more,
        false);
    return more.length > 0;
  }

  private int[] selected() {
    return Arrays.stream(set.support()).filter(slot -> !set.shifts.get(slot)).toArray();
  }

  /** Those of the data set. */
  double[] coefficients() {
    double[] slopes = new double[gradients.length];
    Arrays.stream(selected()).forEach(slot -> slopes[set.members[slot]] = set.coefficients[slot]);
    return problem.original(slopes, shifts.offset());
  }

  Fit fit(double strength) {
    Fit fit =
        shifts.described(
            Fit.of(coefficients())
                .withDiagnostic("penalty", strength)
                .withDiagnostic("selected", selected().length));
    return converged
        ? fit
        : fit.withStatus(Fit.Status.NOT_CONVERGED)
            .withWarning("the descent did not converge; its last coefficients are shown");
  }
}
