package org.robustls.estimators.internal.minmax;

import com.google.common.collect.Iterables;
import java.util.List;

/**
 * Other restarts, followed by the global optimum of each problem, which {@link BranchAndBound}
 * finds.
 */
record CertifiedRestarts(Restarts others, BranchAndBound search, FeasibleSet feasibleSet)
    implements Restarts {
  @Override
  public Iterable<Iterate> ofChallenger(Iterate point, List<Iterate> challengers, int round) {
    return others.ofChallenger(point, challengers, round);
  }

  @Override
  public Iterable<Iterate> beforeClosing(Iterate leader, List<Iterate> challengers) {
    return followed(others.beforeClosing(leader, challengers), leader, List.of(leader));
  }

  /** As 𝒟 is antisymmetric, the least max of 𝒟(θ, c) is minus the largest min of 𝒟(c, θ). */
  @Override
  public Iterable<Iterate> ofLeader(Iterate leader, List<Iterate> challengers) {
    return followed(others.ofLeader(leader, challengers), leader, challengers);
  }

  private Iterable<Iterate> followed(
      Iterable<Iterate> first, Iterate centre, List<Iterate> points) {
    return Iterables.concat(
        first,
        Iterables.transform(
            List.of(centre),
            from ->
                feasibleSet.at(
                    search.problem().original(search.supremum(from, points).working()))));
  }

  /** An upper bound on max 𝒟 at the fit. A search beyond Θ can only raise it. */
  double upper(ExchangeMethod.Saddle saddle) {
    return Math.max(
        saddle.worst(), search.supremum(saddle.point(), List.of(saddle.point())).bound());
  }

  /** A lower bound on the min max 𝒟, which is never negative since 𝒟(θ, θ) = 0. */
  double lower(ExchangeMethod.Saddle saddle) {
    return saddle.least() == 0
        ? 0
        : Math.max(0, -search.supremum(saddle.point(), saddle.challengers()).bound());
  }
}
