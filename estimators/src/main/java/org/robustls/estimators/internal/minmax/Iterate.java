package org.robustls.estimators.internal.minmax;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;

/** One θ in a min-max contest: its coefficients, its ridge penalty nλ‖θ‖², and its residuals. */
final class Iterate {
  /** Up to here, even a hundred arrays of residuals are small beside the JVM itself. */
  private static final int LARGE = 50_000;

  /** The residuals of so many rivals may always be held at once. */
  static final int FEW = 5;

  final double[] coefficients;
  final double[] working;
  final double penalty;
  private final WorkingProblem problem;
  private double @Nullable [] residuals;
  private final IdentityHashMap<Iterate, Double> played = new IdentityHashMap<>(4);
  private @Nullable Contrast playedUnder;

  Iterate(WorkingProblem problem, double[] coefficients, double[] working, double penalty) {
    this.problem = problem;
    this.coefficients = coefficients;
    this.working = working;
    this.penalty = penalty;
  }

  /** From original coefficients, of which the first few are not penalised. */
  static Iterate penalised(
      WorkingProblem problem, double[] coefficients, double lambda, int unpenalised) {
    double[] slopes = Arrays.copyOfRange(coefficients, unpenalised, coefficients.length);
    return new Iterate(
        problem,
        coefficients,
        problem.space().working(coefficients),
        lambda == 0 ? 0 : problem.rows * lambda * Vectors.dot(slopes, slopes));
  }

  double[] residuals() {
    if (residuals == null) {
      residuals = problem.residuals(working);
    }
    return residuals;
  }

  /** This iterate, given residuals that were found more cheaply. */
  Iterate knowing(double[] itsResiduals) {
    residuals = itsResiduals;
    return this;
  }

  /** Whether the problem is too large for every iterate to hold its residuals. */
  boolean isLarge() {
    return problem.rows > LARGE;
  }

  /** Frees the residuals of a large problem, so that memory does not grow with the iterates. */
  void release() {
    if (isLarge()) {
      residuals = null;
    }
  }

  /** Releases them, unless the residuals of so many iterates are small beside the data. */
  void releaseIfCrowded(int iterates) {
    if (iterates > Math.max(FEW, problem.rank / 2)) {
      release();
    }
  }

  /**
   * Gives each iterate of a large problem its residuals, in a buffer that it holds until it rests.
   * One pass over the data serves them all.
   */
  static void computeResiduals(List<Iterate> group, double[][] buffers) {
    WorkingProblem problem = group.get(0).problem;
    double[][] points = group.stream().map(member -> member.working).toArray(double[][]::new);
    Columns.residuals(problem.columns, problem.response, points, buffers);
    for (int k = 0; k < points.length; k++) {
      group.get(k).residuals = buffers[k];
    }
  }

  /** 𝒟(this, rival), in units of squared residuals. */
  double against(Iterate rival, Contrast contrast) {
    if (!contrast.equals(playedUnder)) {
      played.clear();
      playedUnder = contrast;
    }
    return played.computeIfAbsent(
        rival, unused -> penalty - rival.penalty + contrast.of(residuals(), rival.residuals()));
  }

  /**
   * The largest 𝒟 against the rivals, newest first; it stops early once {@code enough} is reached.
   */
  double worstAgainst(List<Iterate> rivals, Contrast contrast, double enough) {
    double worst = Double.NEGATIVE_INFINITY;
    for (int k = rivals.size() - 1; k >= 0 && worst < enough; k--) {
      Iterate rival = rivals.get(k);
      worst = Math.max(worst, against(rival, contrast));
      rival.releaseIfCrowded(rivals.size());
    }
    return worst;
  }
}
