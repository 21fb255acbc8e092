package org.robustls.experiments.planning;

import java.util.List;
import java.util.Optional;

/**
 * How many rows a goal takes.
 *
 * @param limit the n that the normal limit asks for; NaN if there is none
 * @param limitOf whose limit that is: an estimator without one borrows that of least squares
 * @param simulated empty if no size was found
 * @param tableFactor how far n may be off, as a factor, since the table is itself a sample; NaN
 *     without a table
 * @param obstacle why no size was found; else empty
 */
public record Plan(
    double limit,
    String limitOf,
    Optional<Simulated> simulated,
    double tableFactor,
    String obstacle,
    List<String> warnings) {
  /**
   * The search's result.
   *
   * @param n the size to take: the upper end of the interval of the least one
   * @param lower the lower end
   * @param samples the fresh samples of n rows on which it was checked
   * @param reached the share of them that reached the goal
   */
  public record Simulated(
      int n,
      int estimate,
      int lower,
      int samples,
      double reached,
      double reachedLower,
      double reachedUpper) {}
}
