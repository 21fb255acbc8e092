package org.robustls.estimators.internal.score;

import java.util.Arrays;
import java.util.Optional;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.Scores;

/**
 * The increasing ψ nearest to the residuals' score −f′/f (Feng, Kao, Xu and Samworth, 2024). With
 * J(u) = f(F⁻¹(u)), it is the increasing fit to the difference quotients of −J, placed at their
 * quantiles, linear between them and flat beyond. It is in units of the residuals' spread.
 */
public final class MonotoneScore {
  /** The interquartile range of a standard normal, as Silverman's rule rounds it. */
  private static final double NORMAL_IQR = 1.34;

  private final double centre;
  private final double spread;
  private final double[] knots;
  private final double[] values;

  private MonotoneScore(double centre, double spread, double[] knots, double[] values) {
    this.centre = centre;
    this.spread = spread;
    this.knots = knots;
    this.values = values;
  }

  /**
   * With steps of u of at least 1/points; empty if the residuals differ by no more than {@code
   * zero}.
   */
  static Optional<MonotoneScore> of(double[] residuals, int points, double zero) {
    int n = residuals.length;
    double[] work = residuals.clone();
    double centre = Selection.select(work, n, n / 2);
    double lower = Selection.select(work, n / 2 + 1, n / 4);
    double range = (Selection.select(work, n, n - 1 - n / 4) - lower) / NORMAL_IQR;
    double mean = Vectors.sum(residuals) / n;
    Arrays.setAll(work, i -> residuals[i] - mean);
    double deviation = Vectors.norm(work) / Math.sqrt(n);
    double spread = range > zero ? Math.min(range, deviation) : deviation;
    if (!(spread > zero)) {
      return Optional.empty();
    }
    Arrays.setAll(work, i -> (residuals[i] - centre) / spread);
    return Optional.of(of(new Density(work), points, centre, spread));
  }

  private static MonotoneScore of(Density density, int points, double centre, double spread) {
    double[] masses = density.masses;
    double[] knots = new double[masses.length];
    double[] quotients = new double[masses.length];
    double[] steps = new double[masses.length];
    int count = 0;
    double step = density.below;
    double moment = step * density.first;
    double height = 0;
    double reached = 0;
    for (int cell = 0; cell < masses.length; cell++) {
      boolean last = cell == masses.length - 1;
      double next = last ? 0 : masses[cell + 1];
      double mass = last ? Math.max(0, 1 - reached - step) : (masses[cell] + next) / 2;
      step += mass;
      moment += mass * (density.first + (cell + 0.5) * density.width);
      if (last || (step * points >= 1 && (1 - reached - step) * points >= 1)) {
        knots[count] = moment / step;
        quotients[count] = (height - next / density.width) / step;
        steps[count++] = step;
        height = next / density.width;
        reached += step;
        step = 0;
        moment = 0;
      }
    }
    return new MonotoneScore(
        centre,
        spread,
        Arrays.copyOf(knots, count),
        increasingFit(Arrays.copyOf(quotients, count), steps));
  }

  /** Weighted isotonic regression, by pooling adjacent violators. */
  static double[] increasingFit(double[] values, double[] weights) {
    double[] means = new double[values.length];
    double[] totals = new double[values.length];
    int[] starts = new int[values.length + 1];
    int pools = 0;
    for (int k = 0; k < values.length; k++) {
      means[pools] = values[k];
      totals[pools] = weights[k];
      for (; pools > 0 && means[pools - 1] >= means[pools]; pools--) {
        totals[pools - 1] += totals[pools];
        means[pools - 1] += (means[pools] - means[pools - 1]) * totals[pools] / totals[pools - 1];
      }
      starts[++pools] = k + 1;
    }
    double[] fit = new double[values.length];
    for (int pool = 0; pool < pools; pool++) {
      Arrays.fill(fit, starts[pool], starts[pool + 1], means[pool]);
    }
    return fit;
  }

  double spread() {
    return spread;
  }

  /** The scores in the units of the residuals, with their slopes. */
  Scores at(double[] residuals) {
    double[] scores = new double[residuals.length];
    double[] slopes = new double[residuals.length];
    for (int i = 0; i < residuals.length; i++) {
      double u = (residuals[i] - centre) / spread;
      int k = knotBelow(u);
      if (u > knots[0] && k < knots.length - 1) {
        slopes[i] = (values[k + 1] - values[k]) / (knots[k + 1] - knots[k]);
      }
      scores[i] = spread * (values[k] + slopes[i] * (u - knots[k]));
    }
    return new Scores(scores, slopes);
  }

  /** A binary search without the branch that random residuals would mispredict. */
  private int knotBelow(double u) {
    int base = 0;
    for (int length = knots.length; length > 1; length -= length / 2) {
      base += length / 2 * Selection.less(knots[base + length / 2], u);
    }
    return base;
  }
}
