package org.robustls.estimators.internal.lasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;

/**
 * Solves one standardised problem at falling penalties, each from the last solution.
 *
 * <p>Huber's loss at τ is least squares in which row i may be shifted by γᵢ at the price τ|γᵢ| (She
 * and Owen, 2011). So a clipped row is one more column of a lasso, and one solver serves both.
 */
final class Walk {
  /** Of the squared change in the fit, as a share of the variance. glmnet's is 1e-7. */
  static final double ON_THE_WAY = 3e-8;

  static final double FINAL = 1e-24;

  /** As in glmnet, so that ridge regression has a first penalty too. */
  private static final double LEAST_MIX = 1e-3;

  /** The relative error left in τ, in units of the tolerance's root. */
  private static final double TAU_SLACK = 100;

  private static final int MOST_TAUS = 200;
  private static final double LEAST_TAU = 1e-12;

  private final Standardised problem;
  private final double mix;
  private final Optional<AdaptiveThreshold> rule;
  private final WorkingSet set;

  /** What stands in each slot of the set: a feature, or −1 less a row. */
  private final List<Integer> members = new ArrayList<>();

  private final BitSet features = new BitSet();
  private final BitSet shifted = new BitSet();

  /** The mean products of all columns with the last residuals. */
  private double[] gradients;

  private double last = Double.POSITIVE_INFINITY;
  private double tau = Double.POSITIVE_INFINITY;

  /** The square of the residuals' size, which one giant row must not set. */
  private double variance = 1;

  private boolean converged = true;
  final double largestPenalty;

  /** With a rule for τ, Huber's loss. */
  Walk(Standardised problem, double mix, Optional<AdaptiveThreshold> rule) {
    this.problem = problem;
    this.mix = mix;
    this.rule = rule;
    set = new WorkingSet(problem.response);
    gradients = new double[problem.columns.length];
    if (rule.isPresent()) {
      tau = Math.max(LEAST_TAU, rule.get().solve(problem.response));
      settleTau(Double.POSITIVE_INFINITY, FINAL);
      variance = Math.min(1, tau * tau * rule.get().level() / problem.rows);
    }
    gradients = gradients(set.residuals());
    largestPenalty =
        problem.unit
            * Arrays.stream(gradients).map(Math::abs).max().orElse(0)
            / Math.max(mix, LEAST_MIX);
  }

  /** The penalty is in the units of the response. */
  void moveTo(double penalty, double tolerance) {
    double lambda = penalty / problem.unit;
    if (mix >= LEAST_MIX && penalty >= largestPenalty && last == Double.POSITIVE_INFINITY) {
      return;
    }
    converged = true;
    if (tolerance == FINAL) {
      set.refresh();
    }
    screen(lambda);
    if (rule.isPresent()) {
      settleTau(lambda, tolerance);
    } else {
      solve(lambda, tolerance);
    }
    last = lambda;
  }

  /**
   * The strong rule (Tibshirani and others, 2012): a gradient seldom moves faster than the penalty.
   * With more rows than columns, one Gram matrix of all costs less than the passes that check it.
   */
  private void screen(double lambda) {
    if (!hasEveryFeature()) {
      boolean tall = problem.rows > gradients.length && ColumnSpace.takes(gradients.length);
      set.residuals();
      admitFeatures(tall ? -1 : mix * (2 * lambda - Math.min(last, largestPenalty / problem.unit)));
    }
  }

  private boolean hasEveryFeature() {
    return features.nextClearBit(0) == gradients.length;
  }

  /** Descends, and lets in whatever then breaks the optimality conditions, until nothing does. */
  private void solve(double lambda, double tolerance) {
    boolean nullModel = lambda == Double.POSITIVE_INFINITY;
    Penalty penalty =
        new Penalty(
            nullModel ? 0 : mix * lambda, nullModel ? 0 : (1 - mix) * lambda, tau / problem.rows);
    for (boolean grown = true; grown; ) {
      converged = Descent.minimise(set, penalty, tolerance * variance);
      if (rule.isEmpty() && hasEveryFeature()) {
        return;
      }
      double[] residuals = set.residuals();
      grown = rule.isPresent() && admitRows(residuals);
      if (!grown && !nullModel && !hasEveryFeature()) {
        gradients = gradients(residuals);
        grown = admitFeatures(penalty.lasso());
      }
    }
  }

  private double[] gradients(double[] residuals) {
    return Vectors.scaled(1.0 / problem.rows, Columns.products(problem.columns, residuals));
  }

  private boolean admitFeatures(double least) {
    int[] more =
        Vectors.where(gradients.length, j -> Math.abs(gradients[j]) > least && !features.get(j));
    for (int j : more) {
      features.set(j);
      members.add(j);
    }
    set.add(Arrays.stream(more).mapToObj(j -> problem.columns[j]).toArray(double[][]::new), false);
    return more.length > 0;
  }

  private boolean admitRows(double[] residuals) {
    int[] more =
        Vectors.where(residuals.length, i -> Math.abs(residuals[i]) > tau && !shifted.get(i));
    double[][] columns = new double[more.length][];
    for (int k = 0; k < more.length; k++) {
      shifted.set(more[k]);
      members.add(-1 - more[k]);
      columns[k] = Vectors.filled(problem.rows, problem.centred ? -1.0 / problem.rows : 0);
      columns[k][more[k]] += 1;
    }
    set.add(columns, true);
    return more.length > 0;
  }

  /** Finds the τ that the residuals of its own fit give back, by secants on its logarithm. */
  private void settleTau(double lambda, double tolerance) {
    double lastGap = 0;
    double lastMove = 0;
    for (int round = 0; round < MOST_TAUS; round++) {
      solve(lambda, tolerance);
      double gap =
          Math.log(Math.max(LEAST_TAU, rule.orElseThrow().solve(unshiftedResiduals())) / tau);
      if (Math.abs(gap) <= TAU_SLACK * Math.sqrt(tolerance)) {
        return;
      }
      double slope = round == 0 ? 1 : (lastGap - gap) / lastMove;
      lastMove = gap / (slope > 0 ? Math.max(slope, 0.25) : 1);
      lastGap = gap;
      tau *= Math.exp(lastMove);
    }
    converged = false;
  }

  private double[] unshiftedResiduals() {
    double[] residuals = set.residuals().clone();
    set.shifts.stream()
        .forEach(slot -> residuals[-1 - members.get(slot)] += set.coefficients[slot]);
    return residuals;
  }

  /** Those of the data set. */
  double[] coefficients() {
    double[] slopes = new double[gradients.length];
    double offset = 0;
    for (int slot : set.support()) {
      if (set.shifts.get(slot)) {
        offset -= set.coefficients[slot] / problem.rows;
      } else {
        slopes[members.get(slot)] = set.coefficients[slot];
      }
    }
    return problem.original(slopes, offset);
  }

  long selected() {
    return Arrays.stream(set.support()).filter(slot -> !set.shifts.get(slot)).count();
  }

  /** In the units of the response. */
  double tau() {
    return tau * problem.unit;
  }

  boolean converged() {
    return converged;
  }
}
