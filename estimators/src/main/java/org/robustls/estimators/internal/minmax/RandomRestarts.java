package org.robustls.estimators.internal.minmax;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Random moves from the current point. They come from the whole problem, even if the descent runs
 * on a summary of its rows.
 */
record RandomRestarts(
    int count,
    FeasibleSet feasibleSet,
    WorkingProblem whole,
    double scale,
    UnaryOperator<double[]> fromWorking,
    RandomStream random)
    implements Restarts {
  /** From the size of the sampling error up to nearly that of the noise itself. */
  @Override
  public Iterable<Iterate> ofChallenger(Iterate point, List<Iterate> challengers, int round) {
    return Iterables.concat(
        Restarts.last(count / 4, challengers),
        shaken(point, count, k -> Math.pow(whole.rows, (k + round) % 4 / 8.0)));
  }

  @Override
  public Iterable<Iterate> ofLeader(Iterate leader, List<Iterate> challengers) {
    return shaken(leader, count / 2, k -> k % 2 == 0 ? 1 : 0.3);
  }

  /** Each is drawn only when it is asked for. */
  private Iterable<Iterate> shaken(Iterate point, int times, IntToDoubleFunction standardErrors) {
    return Iterables.transform(
        IntStream.range(0, times).boxed().toList(),
        k -> {
          // The fit of pure noise, which does not depend on the choice of columns.
          double[] move =
              whole
                  .space()
                  .factor()
                  .solve(Columns.products(whole.columns, random.nextGaussians(whole.rows)));
          return feasibleSet.at(
              Vectors.step(
                  point.coefficients,
                  standardErrors.applyAsDouble(k) * scale,
                  fromWorking.apply(move)));
        });
  }
}
