package org.robustls.estimators.internal.minmax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.Regression;

/**
 * Seeks min over θ of max over θ′ of 𝒟(θ, θ′) by an exchange method: find the strongest challenger
 * of the current θ, add it to a growing set, and move θ to the best point against that set. The
 * inner problem is not concave, so the max that it reports is a lower bound. The descent may run on
 * a summary of the rows; random moves come from the whole problem.
 */
record Exchange(
    Descent descent,
    Effort effort,
    Regression whole,
    double scale,
    UnaryOperator<double[]> fromWorking,
    RandomStream random) {
  /** Limits on the search, and the gap, as a share of the max, that counts as closed. */
  record Effort(int rounds, int randomStarts, double relativeGap) {}

  /** The fit, in the terrain's coefficients, and the largest 𝒟 found against it. */
  record Saddle(Contender point, double worst, int rounds, boolean converged) {
    Fit fit() {
      return Fit.of(point.coefficients)
          .withIterations(rounds)
          .withStatus(converged ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED);
    }
  }

  Saddle solve(List<Contender> starts) {
    List<Contender> challengers = new ArrayList<>(starts);
    List<Contender> examined = new ArrayList<>();
    Descent.Standing current = best(starts, challengers);
    for (int round = 1; ; round++) {
      Descent.Standing strongest = strongestChallenger(current.point(), challengers, round);
      examined.add(current.point());
      challengers.add(strongest.point());
      Descent.Standing leader = best(examined, challengers);
      Descent.Standing next =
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

  private Descent.Standing best(List<Contender> points, List<Contender> challengers) {
    Descent.Standing best = descent.standing(points.get(0), challengers, Double.POSITIVE_INFINITY);
    for (Contender point : points.subList(1, points.size())) {
      Descent.Standing tried = descent.standing(point, challengers, best.worst());
      best.point().releaseIfCrowded(points.size() + challengers.size());
      point.releaseIfCrowded(points.size() + challengers.size());
      if (tried.worst() < best.worst() - descent.tolerance() / 10) {
        best = tried;
      }
    }
    return best;
  }

  private boolean isClosed(Descent.Standing leader, Descent.Standing next) {
    return Math.max(0, leader.worst()) * (1 - effort.relativeGap) - Math.max(0, next.worst())
        <= descent.tolerance();
  }

  /** As 𝒟 is antisymmetric, the strongest challenger minimises 𝒟(·, θ). */
  private Descent.Standing strongestChallenger(
      Contender point, List<Contender> challengers, int round) {
    List<Contender> alone = List.of(point);
    Descent.Standing strongest = descent.minimise(best(challengers, alone).point(), alone);
    for (Contender recent :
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

  private Contender shaken(Contender point, double standardErrors) {
    // The fit of pure noise, which does not depend on the choice of columns.
    double[] move =
        whole
            .space()
            .factor()
            .solve(Columns.products(whole.columns, random.nextGaussians(whole.rows)));
    return descent
        .terrain()
        .at(Vectors.step(point.coefficients, standardErrors * scale, fromWorking.apply(move)));
  }

  private Descent.Standing lower(Descent.Standing a, Descent.Standing b) {
    return descent.isBelow(b.worst(), a.worst()) ? b : a;
  }
}
