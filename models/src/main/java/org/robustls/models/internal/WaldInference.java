package org.robustls.models.internal;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.models.spi.Errors;

/** The coefficients that intervals are centred on, and their errors. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WaldInference(double[] centres, Errors errors) {
  /**
   * The interval of one number, and the test of zero that goes with it. Any of these may be NaN.
   */
  public record Interval(
      double standardError,
      double lower,
      double upper,
      double statistic,
      double degreesOfFreedom,
      double pValue) {
    public static final Interval NONE =
        new Interval(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Between two quantiles of sorted draws, and stretched in the same way. */
    Interval fromDraws(double[] draws, double estimate, double level) {
      long beyond = Arrays.stream(draws).filter(draw -> draw * estimate <= 0).count();
      return new Interval(
          standardError,
          Math.min(estimate, Selection.quantileOfSorted(draws, (1 - level) / 2)),
          Math.max(estimate, Selection.quantileOfSorted(draws, (1 + level) / 2)),
          statistic,
          degreesOfFreedom,
          Math.min(1, 2 * (beyond + 1.0) / (draws.length + 1)));
    }

    /** Around the centre, and stretched to hold the estimate. */
    static Interval of(double estimate, double centre, double error, double freedom, double level) {
      if (Double.isNaN(error) || !(freedom >= LEAST_FREEDOM)) {
        return NONE;
      }
      ContinuousDistribution law = law(freedom);
      double reach = error * law.inverseSurvivalProbability((1 - level) / 2);
      double statistic = centre / error;
      return new Interval(
          error,
          Math.min(estimate, centre - reach),
          Math.max(estimate, centre + reach),
          statistic,
          freedom,
          WaldInference.pValue(statistic, freedom));
    }
  }

  /** Wald's F test that several coefficients are all zero. */
  public record Joint(double statistic, double degreesOfFreedom, double pValue) {
    public static final Joint NONE = new Joint(Double.NaN, Double.NaN, Double.NaN);
  }

  /** With fewer degrees of freedom, the quantiles of t overflow. */
  private static final double LEAST_FREEDOM = 0.1;

  /** Below this pivot the coefficients' correlations are singular, as with too few clusters. */
  private static final double SINGULAR = 1e-12;

  /** Two-sided. */
  public static double pValue(double statistic, double freedom) {
    return 2 * law(freedom).survivalProbability(Math.abs(statistic));
  }

  public static ContinuousDistribution law(double freedom) {
    return Double.isInfinite(freedom) ? NormalDistribution.of(0, 1) : TDistribution.of(freedom);
  }

  /** Of ⟨contrast, θ⟩ + shift. */
  public Interval of(double[] contrast, double shift, double[] estimates, double level) {
    return Interval.of(
        Vectors.dot(contrast, estimates) + shift,
        Vectors.dot(contrast, centres) + shift,
        errors.standardError(contrast),
        errors.degreesOfFreedom(contrast),
        level);
  }

  /**
   * Fieller's (1954) interval for a/b, where a = ⟨numerator, θ⟩ and b = ⟨denominator, θ⟩: every ρ
   * for which a − ρb may be zero. It has no ends if b may be zero. The error is the delta method's,
   * and the test is that of a.
   */
  Interval ofRatio(double[] numerator, double[] denominator, double[] estimates, double level) {
    Interval top = of(numerator, 0, estimates, level);
    if (Double.isNaN(top.standardError())) {
      return top;
    }
    double t = law(top.degreesOfFreedom()).inverseSurvivalProbability((1 - level) / 2);
    double b = Vectors.dot(denominator, centres);
    double centre = Vectors.dot(numerator, centres) / b;
    // With ρ = centre + δ, the ends solve δ² = t²·Var(⟨rest − δ·base, θ⟩).
    double[] rest = Vectors.scaled(1 / b, Vectors.step(numerator, -centre, denominator));
    double[] base = Vectors.scaled(1 / b, denominator);
    double[][] covariance = errors.covariance();
    double variance = Vectors.quadraticForm(covariance, rest);
    double lean = t * t * Vectors.dot(rest, Vectors.times(covariance, base));
    double slack = 1 - t * t * Vectors.quadraticForm(covariance, base);
    double reach = Math.sqrt(lean * lean + slack * t * t * variance);
    double estimate = Vectors.dot(numerator, estimates) / Vectors.dot(denominator, estimates);
    return new Interval(
        Math.sqrt(variance),
        slack > 0 ? Math.min(estimate, centre - (lean + reach) / slack) : Double.NEGATIVE_INFINITY,
        slack > 0 ? Math.max(estimate, centre - (lean - reach) / slack) : Double.POSITIVE_INFINITY,
        top.statistic(),
        top.degreesOfFreedom(),
        top.pValue());
  }

  /** On the least of their degrees of freedom. */
  Joint of(int[] coefficients) {
    double[] sizes = Arrays.stream(coefficients).mapToDouble(errors::standardError).toArray();
    double freedom =
        Arrays.stream(coefficients).mapToDouble(errors::degreesOfFreedom).min().orElseThrow();
    int q = coefficients.length;
    double[][] covariance = errors.covariance();
    double[][] correlations = new double[q][];
    Arrays.setAll(
        correlations,
        j ->
            Vectors.generate(
                q, k -> covariance[coefficients[j]][coefficients[k]] / sizes[j] / sizes[k]));
    Cholesky factor = new Cholesky(q);
    if (!Vectors.allFinite(sizes) || !(freedom > 0) || !factor.factor(correlations, SINGULAR)) {
      return Joint.NONE;
    }
    double[] t = Vectors.generate(q, j -> centres[coefficients[j]] / sizes[j]);
    double wald = Vectors.dot(t, factor.solve(t));
    return new Joint(
        wald / q,
        freedom,
        Double.isInfinite(freedom)
            ? ChiSquaredDistribution.of(q).survivalProbability(wald)
            : FDistribution.of(q, freedom).survivalProbability(wald / q));
  }
}
