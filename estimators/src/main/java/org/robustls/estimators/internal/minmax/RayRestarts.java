package org.robustls.estimators.internal.minmax;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Other restarts, and before closing the best point of each of some rays from the leader. A
 * challenger may also win by fitting a giant row better, and no fit without that row lies near it.
 * Rays cover only a line or a plane densely enough.
 */
record RayRestarts(
    Restarts others, WorkingProblem problem, Contrast.Truncated contrast, FeasibleSet feasibleSet)
    implements Restarts {
  static final int MOST_RANK = 2;

  private static final int RAYS_IN_A_PLANE = 12;

  /** At the distance t, 𝒟 is −t² but for the rows that ψ truncates. They are spaced by √2. */
  private static final double NEAREST = 0.25;

  private static final int DISTANCES = 9;

  @Override
  public Iterable<Iterate> ofChallenger(Iterate point, List<Iterate> challengers, int round) {
    return others.ofChallenger(point, challengers, round);
  }

  @Override
  public Iterable<Iterate> ofLeader(Iterate leader, List<Iterate> challengers) {
    return others.ofLeader(leader, challengers);
  }

  @Override
  public Iterable<Iterate> beforeClosing(Iterate leader, List<Iterate> challengers) {
    int rays = problem.rank == 1 ? 2 : RAYS_IN_A_PLANE;
    return Iterables.concat(
        others.beforeClosing(leader, challengers),
        FluentIterable.from(IntStream.range(0, rays).boxed().toList())
            .transformAndConcat(ray -> bestOnRay(leader, 2 * Math.PI * ray / rays)));
  }

  private List<Iterate> bestOnRay(Iterate leader, double angle) {
    double[] direction =
        problem.fromWhitened(
            Arrays.copyOf(new double[] {Math.cos(angle), Math.sin(angle)}, problem.rank));
    double unit = 1 / Math.sqrt(contrast.alpha()) / Vectors.norm(problem.fitted(direction));
    List<Iterate> best = List.of();
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < DISTANCES; k++) {
      double t = NEAREST * Math.pow(2, k / 2.0);
      Iterate point =
          feasibleSet.at(problem.original(Vectors.step(leader.working, t * unit, direction)));
      double value = -contrast.alpha() * point.against(leader, contrast);
      point.release();
      if (value > LeaveOutRestarts.NEARLY_QUADRATIC * t * t && value / t / t > highest) {
        highest = value / t / t;
        best = List.of(point);
      }
    }
    return best;
  }
}
