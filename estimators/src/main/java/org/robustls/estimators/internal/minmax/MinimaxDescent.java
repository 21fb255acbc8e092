package org.robustls.estimators.internal.minmax;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Lowers the largest 𝒟(θ, θ′) over a finite set of rivals θ′. Each step minimises the largest of
 * their quadratic models, through its dual on the simplex, and then searches along that line.
 */
record MinimaxDescent(
    WorkingProblem problem,
    Contrast contrast,
    FeasibleSet feasibleSet,
    double tolerance,
    int mostSteps,
    int mostRivals) {
  /** Values within this share of the tolerance are tied. */
  private static final double TIE = 1e-4;

  private static final int DUAL_ROUNDS = 25;
  private static final int MOST_HALVINGS = 5;
  private static final int MOST_DOUBLINGS = 20;

  /** A point with its largest 𝒟. */
  record Standing(Iterate point, double worst) {}

  Standing standing(Iterate point, List<Iterate> rivals, double enough) {
    return new Standing(point, point.worstAgainst(rivals, contrast, enough));
  }

  /** Descends against the strongest rivals, and gives the standing against all. */
  Standing minimise(Iterate start, List<Iterate> rivals) {
    if (rivals.size() <= mostRivals) {
      return descend(start, rivals);
    }
    start.worstAgainst(rivals, contrast, Double.POSITIVE_INFINITY);
    List<Iterate> strongest =
        rivals.stream()
            .sorted(
                Comparator.comparingDouble(
                    rival -> -Math.rint(start.against(rival, contrast) / (TIE * tolerance))))
            .limit(mostRivals)
            .toList();
    return standing(descend(start, strongest).point, rivals, Double.POSITIVE_INFINITY);
  }

  private Standing descend(Iterate start, List<Iterate> rivals) {
    Standing current = standing(start, rivals, Double.POSITIVE_INFINITY);
    double[] scratch = new double[problem.rows];
    Iterate before = start;
    for (int step = 0; step < mostSteps; step++) {
      Standing next =
          along(
              current,
              Vectors.minus(
                  modelMinimum(current.point, rivals, scratch).coefficients,
                  current.point.coefficients),
              rivals);
      if (step > 0) {
        // A large residual cuts a narrow valley, across which steps zigzag: follow their sum.
        next = along(next, Vectors.minus(next.point.coefficients, before.coefficients), rivals);
      }
      before = current.point;
      double gain = current.worst - next.worst;
      current = next;
      if (gain <= tolerance / 10) {
        break;
      }
    }
    return current;
  }

  private Iterate modelMinimum(Iterate from, List<Iterate> rivals, double[] scratch) {
    int count = rivals.size();
    double[] values = new double[count];
    double[][] pulls = new double[count][];
    for (int k = 0; k < count; k++) {
      Iterate rival = rivals.get(k);
      values[k] = count == 1 ? 0 : from.against(rival, contrast);
      contrast.weights(from.residuals(), rival.residuals(), scratch);
      Kernels.ACTIVE.multiply(scratch, from.residuals(), 0, problem.rows, scratch);
      pulls[k] = Columns.products(problem.columns, scratch);
      rival.releaseIfCrowded(count);
    }
    double[] mix = new double[count];
    mix[extreme(values, mix, 1)] = 1;
    for (int round = 0; ; round++) {
      Iterate target = feasibleSet.step(from, Vectors.times(Vectors.transpose(pulls), mix));
      double[] models =
          Vectors.step(
              values, -2, Vectors.times(pulls, Vectors.minus(target.working, from.working)));
      int highest = extreme(models, mix, 1);
      int lowest = extreme(models, mix, -1);
      double gap = models[highest] - models[lowest];
      if (gap <= tolerance / 10 || round == DUAL_ROUNDS) {
        return target;
      }
      double[] apart = feasibleSet.metric().forward(Vectors.minus(pulls[highest], pulls[lowest]));
      double shift = Math.min(mix[lowest], gap / (2 * Vectors.dot(apart, apart)));
      mix[lowest] -= shift;
      mix[highest] += shift;
    }
  }

  /** The index of the highest value, or with sign −1 of the lowest that has a share in the mix. */
  private int extreme(double[] values, double[] mix, int sign) {
    return IntStream.range(0, values.length)
        .filter(k -> sign > 0 || mix[k] > 0)
        .reduce((a, b) -> isBelow(sign * values[a], sign * values[b]) ? b : a)
        .orElseThrow();
  }

  private Standing along(Standing from, double[] direction, List<Iterate> rivals) {
    Standing best = from;
    DoubleFunction<Iterate> line = feasibleSet.line(from.point, direction);
    double length = 1;
    for (int trial = 0; trial <= (length > 1 ? MOST_DOUBLINGS : MOST_HALVINGS); trial++) {
      Standing tried = standing(line.apply(length), rivals, best.worst);
      boolean better = isBelow(tried.worst, best.worst);
      if (better) {
        best = tried;
      }
      if (better ? length < 1 : length > 1) {
        break;
      }
      length *= better ? 2 : 0.4;
    }
    return best;
  }

  /**
   * Ties are common, and rounding must not break them, or the units of the response would steer the
   * search.
   */
  boolean isBelow(double a, double b) {
    return a < b - TIE * tolerance;
  }
}
