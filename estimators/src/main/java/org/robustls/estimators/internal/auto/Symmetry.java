package org.robustls.estimators.internal.auto;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.HuberLoss;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;

/**
 * The evidence that the noise is heavy-tailed and symmetric at every x, so that Huber's M-estimator
 * is both unbiased and better than least squares. A few large residuals cannot give it, on
 * whichever side they lie.
 *
 * @param trust from 0 to 1
 * @param fit Huber's, but for rows of high leverage
 * @param slope the share of the rows within the threshold
 */
record Symmetry(double trust, Cleaned fit, double slope, int iterations, String reason) {
  /** Huber's threshold for 95% efficiency under normal noise, in robust standard deviations. */
  private static final double HUBER = 1.345;

  /** A residual is large beyond so many of them. */
  private static final double LARGE = 3;

  /**
   * Trust is full if this share of the rows is large on each side, which is nine times the
   * normal's, and nil at half of it.
   */
  private static final double HEAVY = 0.012;

  /** Trust is nil at this z of a test of symmetry, and full at half of it. */
  private static final double ASYMMETRIC = 3;

  /**
   * Trust is nil if the excesses' mean leverage is this share above that of all rows, and full at
   * half of it. The noise then grows outward, where few rows show its shape.
   */
  private static final double OUTWARD = 0.6;

  /**
   * Velleman and Welsch's (1981) mark of a high leverage, over the mean. The shape of the other
   * rows' noise says nothing of a rare group's.
   */
  private static final double HIGH_LEVERAGE = 3;

  private static final double ROUNDING = 1e-12;

  static Symmetry of(SlopeMetric metric, Tail tail) {
    WorkingProblem problem = metric.problem;
    Irls irls = new Irls(problem);
    Fit huber =
        irls.approach(
            tail.pilot(),
            Weighting.atMedianScale(new HuberLoss(HUBER), problem),
            HuberPath.tolerance(problem),
            HuberPath.MOST_ITERATIONS);
    if (huber.status() != Fit.Status.CONVERGED) {
      return new Symmetry(
          0, tail.fit(), 1, huber.iterations(), cautious("Most rows lie on one plane, or nearly"));
    }
    double scale = huber.scale().orElseThrow();
    double[] standard = Vectors.scaled(1 / scale, irls.residuals());
    double[] excess = backed(Clipping.excess(standard, HUBER));
    double heavy = ramp(lighterTail(standard), HEAVY / 2, HEAVY);
    double spread =
        heavy > 0
            ? ramp(
                relativeLeverage(metric, Clipping.clipped(excess, LARGE)) - 1, OUTWARD, OUTWARD / 2)
            : 0;
    double balanced =
        spread > 0 ? ramp(asymmetry(problem, standard, excess), ASYMMETRIC, ASYMMETRIC / 2) : 0;
    double trust = heavy * spread * balanced;
    String reason =
        trust >= 0.5
            ? "The noise looks symmetric, with heavy tails on both sides, so the fit is mostly"
                + " Huber's."
            : cautious(
                heavy <= 0.75
                    ? "Few residuals are large, or they lie on one side"
                    : spread <= 0.75
                        ? "The large residuals are in rows of high leverage"
                        : "The noise looks skewed, or the model curved");
    return new Symmetry(
        trust,
        cleaned(metric, huber.coefficients(), irls.residuals(), HUBER * scale),
        shareWithin(standard, HUBER),
        huber.iterations(),
        reason);
  }

  private static Cleaned cleaned(
      SlopeMetric metric, double[] huber, double[] whole, double threshold) {
    double[] residuals = Clipping.withoutALoneGiant(whole);
    double[] kept =
        Vectors.minus(
            residuals,
            Clipping.sparing(metric, HIGH_LEVERAGE, Clipping.excess(residuals, threshold)));
    return Cleaned.of(metric, huber, kept, kept, Clipping.sharesKept(kept, whole));
  }

  private static String cautious(String finding) {
    return finding + ", so the fit stays near least squares.";
  }

  private static double ramp(double value, double nil, double full) {
    return Double.isNaN(value) ? 0 : Math.max(0, Math.min(1, (value - nil) / (full - nil)));
  }

  private static double lighterTail(double[] standard) {
    return (double)
            Math.min(
                Arrays.stream(standard).filter(r -> r > LARGE).count(),
                Arrays.stream(standard).filter(r -> r < -LARGE).count())
        / standard.length;
  }

  private static double shareWithin(double[] standard, double threshold) {
    return (double) Arrays.stream(standard).filter(r -> Math.abs(r) <= threshold).count()
        / standard.length;
  }

  /**
   * Symmetric heavy tails often have one value far beyond the rest, so it counts as the second
   * largest.
   */
  private static double[] backed(double[] excess) {
    return Clipping.clipped(
        excess,
        Selection.select(
            Arrays.stream(excess).map(Math::abs).toArray(), excess.length, excess.length - 2));
  }

  private static double relativeLeverage(SlopeMetric metric, double[] excess) {
    double[] sizes = Arrays.stream(excess).map(Math::abs).toArray();
    return Vectors.dot(sizes, metric.leverages)
        / Vectors.sum(sizes)
        * excess.length
        / metric.problem.rank;
  }

  /**
   * The largest z of three tests: that the excesses sum to zero, and Hausman's (1978) that Huber's
   * fit would not move if no residuals were clipped, or only large ones.
   */
  private static double asymmetry(WorkingProblem problem, double[] standard, double[] excess) {
    double[] ofLighterClipping =
        Vectors.step(
            Clipping.clipped(standard, LARGE),
            -shareWithin(standard, LARGE) / shareWithin(standard, HUBER),
            Clipping.clipped(standard, HUBER));
    return Math.max(
        imbalance(excess), Math.max(hausman(problem, excess), hausman(problem, ofLighterClipping)));
  }

  /**
   * The z of the excesses' sum. Its variance comes from the lighter side, which a one-sided tail
   * cannot inflate.
   */
  private static double imbalance(double[] excess) {
    double above = Arrays.stream(excess).filter(e -> e > 0).map(e -> e * e).sum();
    double below = Arrays.stream(excess).filter(e -> e < 0).map(e -> e * e).sum();
    return Math.abs(Vectors.sum(excess)) / Math.sqrt(2 * Math.min(above, below));
  }

  /**
   * From the difference of two fits' scores. Its χ² becomes a z by Wilson and Hilferty's cube root.
   */
  private static double hausman(WorkingProblem problem, double[] difference) {
    UnaryOperator<double[]> variance =
        problem.solverLeavingOut(ScaledRows.times(difference, difference), ROUNDING);
    double[] score = problem.products(difference);
    double spread = 2.0 / (9 * problem.rank);
    return (Math.cbrt(Vectors.dot(score, variance.apply(score)) / problem.rank) - 1 + spread)
        / Math.sqrt(spread);
  }

  /**
   * To first order the fit is least squares on these: Huber's part of the cleaned residuals counts
   * over its slope.
   */
  double[] scores(double[] cleaned) {
    return Vectors.scaled(1 - trust + trust / slope, cleaned);
  }
}
