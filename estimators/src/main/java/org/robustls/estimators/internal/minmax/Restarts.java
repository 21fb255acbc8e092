package org.robustls.estimators.internal.minmax;

import java.util.List;

/**
 * Where the {@link ExchangeMethod} starts its descents, since neither of its two problems is
 * convex.
 */
interface Restarts {
  /** For the strongest challenger of a point. */
  Iterable<Iterate> ofChallenger(Iterate point, List<Iterate> challengers, int round);

  /**
   * For a point that does better than the leader against the challengers. The first success ends
   * the search.
   */
  Iterable<Iterate> ofLeader(Iterate leader, List<Iterate> challengers);

  /** More starts for a challenger, to be tried only of a point that is about to be returned. */
  default Iterable<Iterate> beforeClosing(Iterate leader, List<Iterate> challengers) {
    return List.of();
  }

  static List<Iterate> last(int count, List<Iterate> challengers) {
    return challengers.subList(Math.max(0, challengers.size() - count), challengers.size());
  }
}
