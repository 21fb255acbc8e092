package org.robustls.experiments.planning;

import static java.util.Objects.requireNonNull;

import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Finds the n at which a simulated quantile falls to the goal, and keeps its simulations for the
 * next search.
 */
final class QuantileSearch {
  /** Between sizes this close, the quantile is as good as a straight line in logarithms. */
  private static final double CLOSE = 1.25;

  /** A step goes a little past the expected crossing, so as to enclose it. */
  private static final double OVERSHOOT = 1.08;

  private static final double LONGEST_STEP = 4;

  private final NavigableMap<Integer, Trials> tried = new TreeMap<>();
  private final IntFunction<Trials> simulation;
  private final Goal goal;
  private final double confidence;
  private final int least;
  private final int most;

  QuantileSearch(
      IntFunction<Trials> simulation,
      Goal goal,
      double confidence,
      int least,
      int most,
      double start) {
    this.simulation = simulation;
    this.goal = goal;
    this.confidence = confidence;
    this.least = least;
    this.most = most;
    simulate(start);
  }

  private void simulate(double size) {
    int n = (int) Math.max(least, Math.min(most, size));
    tried.put(n, simulation.apply(n));
  }

  /** Empty if the largest size falls short. Beyond the answer, no size that was tried does. */
  OptionalInt find(Trials.Side side) {
    while (true) {
      int tooFew = tried.keySet().stream().filter(n -> excess(n, side) > 1).reduce(0, Math::max);
      Integer enough = tried.higherKey(tooFew);
      if (enough == null) {
        if (tooFew == most) {
          return OptionalInt.empty();
        }
        simulate(Math.ceil(tooFew * Math.min(LONGEST_STEP, excess(tooFew, side) * OVERSHOOT)));
      } else if (tooFew == 0) {
        if (enough == least) {
          return OptionalInt.of(least);
        }
        simulate(Math.floor(enough * Math.max(1 / LONGEST_STEP, excess(enough, side) / OVERSHOOT)));
      } else {
        double share = share(excess(tooFew, side), excess(enough, side));
        if (enough <= Math.max(tooFew + 1, tooFew * CLOSE)) {
          return OptionalInt.of(
              (int)
                  Math.min(
                      enough, Math.ceil(between(tooFew, enough, Double.isNaN(share) ? 1 : share))));
        }
        simulate(
            Math.min(
                enough - 1,
                Math.ceil(
                    between(
                        tooFew,
                        enough,
                        Double.isNaN(share) ? 0.5 : Math.max(0.2, Math.min(0.8, share))))));
      }
    }
  }

  /** The factor by which n must grow, if the measure falls at its usual rate. */
  private double excess(int n, Trials.Side side) {
    return Math.pow(
        requireNonNull(tried.get(n)).quantile(confidence, side) / goal.most(), 1 / goal.rate());
  }

  /** NaN if an end is zero or infinite. */
  private static double share(double above, double below) {
    return below > 0 ? Math.log(above) / Math.log(above / below) : Double.NaN;
  }

  private static double between(int from, int to, double share) {
    return from * Math.pow((double) to / from, share);
  }
}
