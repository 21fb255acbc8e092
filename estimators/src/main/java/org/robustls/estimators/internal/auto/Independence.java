package org.robustls.estimators.internal.auto;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * Whether the noise looks independent of the features. Four score tests are made on a Huber fit's
 * residuals: of their size against the features, against the fitted value, and against its square
 * and the leverage; and of their sign against those last two. The evidence is the largest, as a
 * normal deviate.
 *
 * @param tied whether many rows share one response, which independent noise around a slope rules
 *     out
 * @param limit the evidence at which {@link #trust} is one half
 */
record Independence(double evidence, boolean tied, double limit) {
  private static final int TESTS = 4;

  /** Independent noise gives more evidence than this in about one sample in 300. */
  private static final double HIGHEST_LIMIT = 3.2;

  /**
   * With so few rows a slope, passing the tests shows nothing. The limit grows with the logarithm
   * from here.
   */
  private static final double ROWS_A_SLOPE = 10;

  private static final double LIMIT_GROWTH = 1.3;

  /** A response is tied if one value has more than a twelfth of the rows. */
  private static final int TIE_PARTS = 12;

  /**
   * A predictor that keeps less of a unit variance, once the features are taken out, adds nothing.
   */
  private static final double LEAST_VARIANCE = 1e-8;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  static Independence of(SlopeMetric metric, VariancePredictors predictors, PathFit huber) {
    if (metric.slopes == 0) {
      return new Independence(0, false, HIGHEST_LIMIT);
    }
    double limit = LIMIT_GROWTH * Math.log(metric.problem.rows / ROWS_A_SLOPE / metric.slopes);
    return new Independence(
        evidence(metric, predictors, huber),
        isTied(metric.problem.response),
        Math.max(0, Math.min(HIGHEST_LIMIT, limit)));
  }

  /** Where it is assumed, only strong evidence overturns it, however few the rows. */
  Independence presumed() {
    return new Independence(evidence, tied, HIGHEST_LIMIT);
  }

  /** From 0 to 1: how far independence is trusted. */
  double trust() {
    return tied ? 0 : Math.max(0, Math.min(1, 0.5 + limit - evidence));
  }

  /** By Bonferroni's bound. */
  double pValue() {
    return Math.min(1, TESTS * NORMAL.survivalProbability(evidence));
  }

  private static double evidence(SlopeMetric metric, VariancePredictors predictors, PathFit huber) {
    WorkingProblem problem = metric.problem;
    int n = problem.rows;
    double[] u = Vectors.scaled(1 / huber.scale(), problem.residuals(huber.fit().coefficients()));
    double[] signs =
        VariancePredictors.centred(Vectors.generate(n, i -> Math.max(-1, Math.min(1, u[i]))));
    double[] sizes =
        VariancePredictors.centred(
            Vectors.generate(n, i -> Math.log(1 + Math.min(Double.MAX_VALUE, u[i] * u[i]))));
    // Under skew, the fit's own error moves the sizes along the features.
    double[] linearNoise = Vectors.step(sizes, -sizeSlopeOverSignSlope(u), signs);
    double[] explained = problem.fitted(metric.fitOf(sizes));
    List<double[]> curves =
        beyondTheFeatures(
            metric,
            List.of(
                Vectors.generate(n, i -> predictors.fitted()[i] * predictors.fitted()[i]),
                predictors.leverage()));
    return Doubles.max(
        deviate(Vectors.dot(explained, explained), linearNoise, metric.slopes),
        deviate(
            sizes,
            unit(VariancePredictors.centred(predictors.fitted())).stream().toList(),
            linearNoise),
        deviate(sizes, curves, sizes),
        deviate(signs, curves, signs));
  }

  private static double sizeSlopeOverSignSlope(double[] u) {
    double slopes = 0;
    int inside = 0;
    for (double value : u) {
      slopes += 2 * value / (1 + value * value);
      inside += Selection.less(Math.abs(value), 1);
    }
    return slopes / Math.max(1, inside);
  }

  /** Orthonormal columns for what the predictors add to the features and a constant. */
  private static List<double[]> beyondTheFeatures(SlopeMetric metric, List<double[]> predictors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] predictor : predictors) {
      double[] centred = VariancePredictors.centred(predictor);
      double[] rest = Vectors.minus(centred, metric.problem.fitted(metric.fitOf(centred)));
      basis.forEach(earlier -> Vectors.addScaled(rest, -Vectors.dot(rest, earlier), earlier));
      unit(rest).ifPresent(basis::add);
    }
    return basis;
  }

  private static Optional<double[]> unit(double[] values) {
    double squares = Vectors.dot(values, values);
    return squares > LEAST_VARIANCE * values.length
        ? Optional.of(Vectors.scaled(1 / Math.sqrt(squares), values))
        : Optional.empty();
  }

  private static double deviate(double[] values, List<double[]> basis, double[] noise) {
    return deviate(
        basis.stream().mapToDouble(column -> Math.pow(Vectors.dot(column, values), 2)).sum(),
        noise,
        basis.size());
  }

  /** Wilson and Hilferty's normal deviate of a χ² statistic. */
  private static double deviate(double explained, double[] noise, int freedom) {
    double variance = Vectors.dot(noise, noise) / noise.length;
    if (freedom == 0 || !(variance > LEAST_VARIANCE)) {
      return -HIGHEST_LIMIT;
    }
    double spread = 2.0 / (9 * freedom);
    return (Math.cbrt(explained / variance / freedom) - 1 + spread) / Math.sqrt(spread);
  }

  private static boolean isTied(double[] response) {
    double[] sorted = response.clone();
    Arrays.sort(sorted);
    int run = Math.max(3, sorted.length / TIE_PARTS);
    for (int i = run; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - run]) {
        return true;
      }
    }
    return false;
  }
}
