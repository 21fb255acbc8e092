package org.robustls.estimators.internal.minmax;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.robustls.estimators.Fit;

/**
 * Seeks min over θ of max over θ′ of 𝒟(θ, θ′) by an exchange method: find the strongest challenger
 * of the current θ, add it to a growing set, and move θ to the best point against that set. The
 * inner problem is not concave, so the max that it reports is a lower bound.
 */
record ExchangeMethod(MinimaxDescent descent, Restarts restarts, Effort effort) {
  /**
   * When the search ends.
   *
   * @param relativeGap the gap, as a share of the max, that counts as closed
   * @param patience the most rounds in a row that find no better point
   */
  record Effort(int rounds, double relativeGap, int patience) {}

  /**
   * The fit, in the feasible set's coefficients.
   *
   * @param worst the largest 𝒟 found against it
   * @param least the least that was found of the largest 𝒟 against the challengers
   */
  record Saddle(
      Iterate point,
      double worst,
      double least,
      List<Iterate> challengers,
      int rounds,
      boolean converged) {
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
    int lastBetter = 0;
    for (int round = 1; ; round++) {
      MinimaxDescent.Standing strongest = strongestChallenger(current.point(), challengers, round);
      examined.add(current.point());
      challengers.add(strongest.point());
      MinimaxDescent.Standing leader = best(examined, challengers);
      lastBetter = leader.point().equals(current.point()) ? round : lastBetter;
      MinimaxDescent.Standing next =
          descent.minimise(
              best(List.of(leader.point(), strongest.point(), current.point()), challengers)
                  .point(),
              challengers);
      if (leader.worst() > descent.tolerance()) {
        Iterator<Iterate> others = restarts.ofLeader(leader.point(), challengers).iterator();
        while (isClosed(leader, next) && others.hasNext()) {
          next = lower(next, descent.minimise(others.next(), challengers));
        }
      }
      boolean closed = isClosed(leader, next);
      if (closed) {
        Optional<Iterate> missed = missedChallenger(leader, challengers);
        if (missed.isPresent()) {
          challengers.add(missed.get());
          next = descent.minimise(leader.point(), challengers);
          closed = false;
        }
      }
      if (closed || round == effort.rounds || round - lastBetter >= effort.patience) {
        return new Saddle(
            leader.point(),
            Math.max(0, leader.worst()),
            Math.max(0, Math.min(leader.worst(), next.worst())),
            challengers,
            round,
            closed);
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

  private Optional<Iterate> missedChallenger(
      MinimaxDescent.Standing leader, List<Iterate> challengers) {
    double known = Math.max(0, leader.worst());
    return Streams.stream(restarts.beforeClosing(leader.point(), challengers))
        .map(start -> descent.minimise(start, List.of(leader.point())))
        .filter(found -> -found.worst() * (1 - effort.relativeGap) > known + descent.tolerance())
        .map(MinimaxDescent.Standing::point)
        .findFirst();
  }

  /** As 𝒟 is antisymmetric, the strongest challenger minimises 𝒟(·, θ). */
  private MinimaxDescent.Standing strongestChallenger(
      Iterate point, List<Iterate> challengers, int round) {
    List<Iterate> alone = List.of(point);
    MinimaxDescent.Standing strongest = descent.minimise(best(challengers, alone).point(), alone);
    for (Iterate start : restarts.ofChallenger(point, challengers, round)) {
      strongest = lower(strongest, descent.minimise(start, alone));
    }
    return strongest;
  }

  private MinimaxDescent.Standing lower(MinimaxDescent.Standing a, MinimaxDescent.Standing b) {
    return descent.isBelow(b.worst(), a.worst()) ? b : a;
  }
}
