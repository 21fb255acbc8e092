package org.robustls.estimators.internal.minmax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Seeks min over θ of max over θ′ of 𝒟(θ, θ′) by an exchange method: find the strongest challenger
 * of the current θ, add it to a growing set, and move θ to the best point against that set. The
 * inner problem is not concave, so the max that it reports is a lower bound. The descent may run on
 * a summary of the rows; random moves come from the whole problem.
 */
record ExchangeMethod(
    MinimaxDescent descent,
    Effort effort,
    WorkingProblem whole,
    double scale,
    UnaryOperator<double[]> fromWorking,
    RandomStream random) {
  /** Limits on the search, and the gap, as a share of the max, that counts as closed. */
  record Effort(int rounds, int randomStarts, double relativeGap) {}

  /** The fit, in the feasible set's coefficients, and the largest 𝒟 found against it. */
  record Saddle(Iterate point, double worst, int rounds, boolean converged) {
    Fit fit() {
      return Fit.of(point.coefficients)
          .withIterations(rounds)
          .withStatus(converged ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED);
    }
  }

  Saddle solve(List<Iterate> starts) {
    List<Iterate> challengers = new ArrayList<>(starts);
    List<Iterate> examined = new ArrayList<>();
    MinimaxDescent.Standing current = best(starts, challengers);
    for (int round = 1; ; round++) {
      MinimaxDescent.Standing strongest = strongestChallenger(current.point(), challengers, round);
      examined.add(current.point());
      challengers.add(strongest.point());
      MinimaxDescent.Standing leader = best(examined, challengers);
      MinimaxDescent.Standing next =
          descent.minimise(
              best(List.of(leader.point(), strongest.point(), current.point()), challengers)
                  .point(),
              challengers);
      for (int start = 0;
          start < effort.randomStarts / 2
              && leader.worst() > descent.tolerance()
              && isClosed(leader, next);
          start++) {
        next =
            lower(
                next,
                descent.minimise(shaken(leader.point(), start % 2 == 0 ? 1 : 0.3), challengers));
      }
      boolean closed = isClosed(leader, next);
      if (closed || round == effort.rounds) {
        return new Saddle(leader.point(), Math.max(0, leader.worst()), round, closed);
      }
      current.point().release();
      current = next;
    }
  }

  private MinimaxDescent.Standing best(List<Iterate> points, List<Iterate> challengers) {
    MinimaxDescent.Standing best =
        descent.standing(points.get(0), challengers, Double.POSITIVE_INFINITY);
    for (Iterate point : points.subList(1, points.size())) {
      MinimaxDescent.Standing tried = descent.standing(point, challengers, best.worst());
      best.point().releaseIfCrowded(points.size() + challengers.size());
      point.releaseIfCrowded(points.size() + challengers.size());
      if (tried.worst() < best.worst() - descent.tolerance() / 10) {
        best = tried;
      }
    }
    return best;
  }

  private boolean isClosed(MinimaxDescent.Standing leader, MinimaxDescent.Standing next) {
    return Math.max(0, leader.worst()) * (1 - effort.relativeGap) - Math.max(0, next.worst())
        <= descent.tolerance();
  }

  /** As 𝒟 is antisymmetric, the strongest challenger minimises 𝒟(·, θ). */
  private MinimaxDescent.Standing strongestChallenger(
      Iterate point, List<Iterate> challengers, int round) {
    List<Iterate> alone = List.of(point);
    MinimaxDescent.Standing strongest = descent.minimise(best(challengers, alone).point(), alone);
    for (Iterate recent :
        challengers.subList(
            Math.max(0, challengers.size() - effort.randomStarts / 4), challengers.size())) {
      strongest = lower(strongest, descent.minimise(recent, alone));
    }
    for (int start = 0; start < effort.randomStarts; start++) {
      // From the size of the sampling error up to nearly that of the noise itself.
      strongest =
          lower(
              strongest,
              descent.minimise(
                  shaken(point, Math.pow(whole.rows, (start + round) % 4 / 8.0)), alone));
    }
    return strongest;
  }

  private Iterate shaken(Iterate point, double standardErrors) {
    // The fit of pure noise, which does not depend on the choice of columns.
    double[] move =
        whole
            .space()
            .factor()
            .solve(Columns.products(whole.columns, random.nextGaussians(whole.rows)));
    return descent
        .feasibleSet()
        .at(Vectors.step(point.coefficients, standardErrors * scale, fromWorking.apply(move)));
  }

  private MinimaxDescent.Standing lower(MinimaxDescent.Standing a, MinimaxDescent.Standing b) {
    return descent.isBelow(b.worst(), a.worst()) ? b : a;
  }
}
