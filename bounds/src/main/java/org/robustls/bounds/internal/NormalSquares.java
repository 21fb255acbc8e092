package org.robustls.bounds.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.robustls.core.support.arrays.Vectors;

/**
 * The law of Σ (bⱼ + √μⱼ·ξⱼ)² for independent standard normal ξ. Its tail is a contour integral of
 * exp(K(s) − sx)/s, with K the cumulant function. The contour is a hyperbola through the saddle
 * point, on which nothing cancels, so that far tails keep their digits.
 */
final class NormalSquares {
  /** The arms rise at 63°: the integrand falls off along any that are steeper than 45°. */
  private static final double LEAN = 0.5;

  /** With those 18° to spare, the trapezoid rule errs by about exp(−2/STEP). */
  private static final double STEP = 0.06;

  private static final double NEGLIGIBLE = 1e-15;
  private static final double FARTHEST = 80;
  private static final double SAME_VARIANCE = 1e-12;
  private static final int HALVINGS = 50;

  /** The coordinates of one variance, in units of the sum's deviation, and their Σb². */
  private record Group(double variance, int count, double squares) {}

  private final List<Group> groups = new ArrayList<>();
  private final double offset;
  private final double deviation;
  private final double mean;

  /** From the μ and the b². */
  NormalSquares(double[] variances, double[] squaredMeans) {
    offset = Vectors.sum(squaredMeans);
    deviation =
        Vectors.norm(
            Vectors.generate(
                variances.length,
                j -> Math.sqrt(2 * variances[j]) * Math.sqrt(variances[j] + 2 * squaredMeans[j])));
    mean = Vectors.sum(variances) / deviation;
    IntStream.range(0, variances.length)
        .filter(j -> variances[j] > 0)
        .mapToObj(j -> new Group(variances[j] / deviation, 1, squaredMeans[j] / deviation))
        .sorted(Comparator.comparingDouble(group -> -group.variance))
        .forEach(this::join);
  }

  private void join(Group next) {
    int last = groups.size() - 1;
    if (last >= 0 && next.variance >= groups.get(last).variance * (1 - SAME_VARIANCE)) {
      Group same = groups.get(last);
      groups.set(last, new Group(same.variance, same.count + 1, same.squares + next.squares));
    } else {
      groups.add(next);
    }
  }

  /** The value that is exceeded with this chance. */
  double exceededWith(double chance) {
    if (groups.isEmpty()) {
      return offset;
    }
    // Cantelli's inequality gives the lower end.
    double low = Math.max(least(), mean - Math.sqrt(chance / (1 - chance)) - 1);
    double high = mean + 1;
    while (logTail(high) > Math.log(chance)) {
      high += high - mean;
    }
    return offset
        + deviation
            * new BrentSolver(1e-13, 0, 0).findRoot(x -> logTail(x) - Math.log(chance), low, high);
  }

  /** Here and below, x is the sum less Σb², in deviations. */
  private double least() {
    return -groups.stream().mapToDouble(Group::squares).sum();
  }

  private double logTail(double x) {
    if (x <= least()) {
      return 0;
    }
    // Left of the pole at zero, the integral gives the lower tail.
    double saddle = saddle(x, x >= mean ? 1 : -1);
    double width = 1 / Math.sqrt(curvature(saddle));
    double peak = exponent(Complex.ofCartesian(saddle, 0), x).real();
    double sum = width / saddle / 2;
    for (double u = STEP; u < FARTHEST; u += STEP) {
      Complex s =
          Complex.ofCartesian(saddle + width * LEAN * (Math.cosh(u) - 1), width * Math.sinh(u));
      Complex term =
          exponent(s, x)
              .subtract(peak)
              .exp()
              .divide(s)
              .multiply(Complex.ofCartesian(width * LEAN * Math.sinh(u), width * Math.cosh(u)));
      sum += term.imag();
      if (term.abs() < NEGLIGIBLE * Math.abs(sum)) {
        break;
      }
    }
    double logSide = peak + Math.log(Math.abs(sum) * STEP / Math.PI);
    return saddle > 0 ? logSide : Math.log1p(-Math.exp(logSide));
  }

  /** K(s) − sx. */
  private Complex exponent(Complex s, double x) {
    Complex total = s.multiply(-x);
    for (Group group : groups) {
      Complex pull = s.multiply(2 * group.variance);
      Complex rest = pull.subtractFrom(1);
      total = total.subtract(rest.log().multiply(group.count / 2.0));
      if (group.squares > 0) {
        total = total.add(s.multiply(pull).multiply(group.squares).divide(rest));
      }
    }
    return total;
  }

  /** Where K′(s) − 1/s = x, on that side of zero. It need not be exact. */
  private double saddle(double x, int side) {
    double near = 1e-9;
    double far = side > 0 ? 0.5 / groups.get(0).variance : 1e60;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = Math.sqrt(near * far);
      if (side * (slope(side * middle) - x) < 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return side * near;
  }

  private double slope(double s) {
    double slope = -1 / s;
    for (Group group : groups) {
      double pull = 2 * group.variance * s;
      slope +=
          (group.count * group.variance + group.squares * pull * (2 - pull) / (1 - pull))
              / (1 - pull);
    }
    return slope;
  }

  private double curvature(double s) {
    double curvature = 1 / (s * s);
    for (Group group : groups) {
      double rest = 1 - 2 * group.variance * s;
      curvature +=
          2
              * group.variance
              / (rest * rest)
              * (group.count * group.variance + 2 * group.squares / rest);
    }
    return curvature;
  }
}
