package org.robustls.estimators.internal.minmax;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * At the theorem's α, 𝒟 is nearly quadratic, and least squares beats every point near it. A
 * challenger wins only by giving up on a few influential rows, each of which costs it log 2 however
 * badly it fits. So the descents start from the fits without such rows.
 */
record LeaveOutRestarts(List<Iterate> pool, Contrast contrast, WorkingProblem problem)
    implements Restarts {
  /**
   * So many of the most influential rows are left out alone. Then the first 2, 4, 8 and so on are
   * left out together.
   */
  private static final int ALONE = 4;

  private static final int MOST_TOGETHER = 32;

  /**
   * The descents of one round, from the pool and from earlier challengers each. The other starts
   * wait for the last round.
   */
  private static final int DESCENTS = 1;

  /**
   * Without truncation, 𝒟 is minus the squared distance. From a start where it nearly is, a
   * descent only comes back.
   */
  static final double NEARLY_QUADRATIC = -0.7;

  /** With less of the way from its leverage to 1, a row fits itself but for rounding. */
  private static final double LEAST_SLACK = 1e-8;

  static LeaveOutRestarts of(
      KeptRows all, Iterate pilot, FeasibleSet feasibleSet, Contrast contrast) {
    int spare = Math.max(0, all.size - all.problem().rank);
    int[] order = mostInfluential(all, pilot, Math.min(MOST_TOGETHER, spare / 2));
    Stream<int[]> alone = Arrays.stream(order).limit(ALONE).mapToObj(row -> new int[] {row});
    Stream<int[]> together =
        IntStream.iterate(2, count -> count <= order.length, count -> 2 * count)
            .mapToObj(count -> Arrays.stream(order).limit(count).sorted().toArray());
    List<Iterate> pool =
        Stream.concat(alone, together)
            .map(rows -> feasibleSet.at(all.without(rows).fit.coefficients))
            .toList();
    return new LeaveOutRestarts(pool, contrast, all.problem());
  }

  /**
   * By what the other rows gain without each, hr²/(1 − h). The pilot's residuals show the rows that
   * mask one another.
   */
  private static int[] mostInfluential(KeptRows all, Iterate pilot, int count) {
    double[] h = all.leverages();
    double[] own = all.fit.residuals();
    double[] robust = pilot.residuals();
    double[] gains =
        Vectors.generate(
            h.length,
            i ->
                h[i]
                    * Math.max(
                        robust[i] * robust[i], own[i] * own[i] / Math.max(LEAST_SLACK, 1 - h[i])));
    double least = Selection.select(gains.clone(), h.length, h.length - Math.max(1, count));
    return Arrays.stream(Vectors.where(h.length, i -> gains[i] >= least))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -gains[i]))
        .limit(count)
        .mapToInt(i -> i)
        .toArray();
  }

  @Override
  public Iterable<Iterate> ofChallenger(Iterate point, List<Iterate> challengers, int round) {
    return Iterables.concat(
        Iterables.limit(promising(pool, point), DESCENTS),
        Iterables.limit(promising(challengers, point), DESCENTS));
  }

  @Override
  public Iterable<Iterate> beforeClosing(Iterate leader, List<Iterate> challengers) {
    return Iterables.concat(
        Iterables.skip(promising(pool, leader), DESCENTS),
        Iterables.limit(Iterables.skip(promising(challengers, leader), DESCENTS), pool.size()));
  }

  /**
   * By 𝒟 for each unit of squared distance, since 𝒟 itself would favour the points next to this
   * one.
   */
  private List<Iterate> promising(List<Iterate> starts, Iterate point) {
    Map<Iterate, Double> promise = new LinkedHashMap<>();
    for (Iterate start : starts) {
      double[] move = Vectors.minus(start.working, point.working);
      double squares =
          Vectors.dot(
              move,
              Vectors.generate(
                  move.length, j -> Vectors.dot(move, problem.space().crossProducts()[j])));
      if (squares > problem.rows * Math.pow(problem.zeroLevel(point.working), 2)) {
        promise.put(start, point.against(start, contrast) / squares);
        start.release();
      }
    }
    return promise.keySet().stream()
        .filter(start -> promise.getOrDefault(start, 0.0) > NEARLY_QUADRATIC)
        .sorted(Comparator.comparingDouble(start -> -promise.getOrDefault(start, 0.0)))
        .toList();
  }

  @Override
  public Iterable<Iterate> ofLeader(Iterate leader, List<Iterate> challengers) {
    return Restarts.last(2 * DESCENTS, challengers);
  }
}
