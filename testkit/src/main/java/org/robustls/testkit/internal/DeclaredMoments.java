package org.robustls.testkit.internal;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;
import org.robustls.designs.spi.Moments;

/** What a design declares beyond Q and θ*, against one large sample. */
record DeclaredMoments(Risk risk, DataSet sample) {
  private static final double ROUNDING = 1e-6;

  void require() {
    Moments moments = risk.design().moments(risk);
    double[] errors = sample.residuals(risk.optimum());
    double[][] white = whitened();
    double[] leverages = new double[sample.rows()];
    for (double[] column : white) {
      Vectors.addScaled(leverages, 1, powers(column, 2));
    }
    requireNorm();
    moments
        .largestLeverage()
        .ifPresent(
            known ->
                Requirements.require(
                    Doubles.max(leverages) <= known.value() * (1 + ROUNDING),
                    "a row's leverage exceeds B"));
    moments
        .kappa()
        .ifPresent(
            known ->
                requireMoment(
                    powers(leverages, 2),
                    known,
                    value -> Math.pow(value * white.length, 2),
                    "(kappa D)^2"));
    moments
        .errorFourthMoment()
        .ifPresent(
            known ->
                requireMoment(
                    powers(errors, 4), known, value -> value, "the error's fourth moment"));
    moments
        .weightedErrorFourthMoment()
        .ifPresent(
            known ->
                requireMoment(
                    ScaledRows.times(powers(errors, 4), powers(leverages, 2)),
                    known,
                    value -> value,
                    "the weighted fourth moment of the error"));
    if (moments.hasCentredError()) {
      for (double[] factor : List.of(Vectors.filled(errors.length, 1), leverages)) {
        double[] terms = ScaledRows.times(errors, factor);
        if (Requirements.isTame(powers(terms, 2))) {
          Requirements.requireMean(terms, 0, "the mean of an error that is declared centred");
        }
      }
    }
    for (double[] column : white) {
      moments
          .chi()
          .ifPresent(
              known -> requireAtMost(powers(column, 4), known.value() * known.value(), "chi^2"));
    }
    moments
        .largestConditionalError()
        .ifPresent(
            known ->
                requireAtMost(powers(errors, 2), known.value(), "the largest conditional error"));
    double scale = 2 * Math.sqrt(risk.errorAtOptimum());
    moments
        .exponentialMoment(scale)
        .ifPresent(
            known ->
                requireAtMost(
                    Vectors.generate(errors.length, i -> Math.exp(Math.abs(errors[i]) / scale)),
                    known.value(),
                    "the exponential moment"));
  }

  private void requireNorm() {
    double[] direction = RandomStream.of(1).nextGaussians(sample.dimension());
    double expected = Vectors.quadraticForm(risk.design().gram(), direction);
    Requirements.requireClose(
        risk.excess(Vectors.step(risk.optimum(), 1, direction)),
        expected,
        ROUNDING * expected,
        "the squared norm of a direction");
  }

  /** The columns w with φ = Rᵀw. */
  private double[][] whitened() {
    double[][] inverse = new SimpleMatrix(risk.gramRoot()).pseudoInverse().transpose().toArray2();
    DataSet features = sample.withResponse(new double[sample.rows()]);
    return Arrays.stream(inverse).map(features::residuals).toArray(double[][]::new);
  }

  private static double[] powers(double[] values, int order) {
    return Arrays.stream(values).map(value -> Math.pow(value, order)).toArray();
  }

  /**
   * Where a few rows carry the sum, a sample's mean is mostly too low, so only that side is
   * checked.
   */
  private static void requireMoment(
      double[] terms, Known known, DoubleUnaryOperator asMean, String what) {
    double declared = asMean.applyAsDouble(known.value());
    if (known.basis() == Known.Basis.EXACT
        && Double.isFinite(declared)
        && Requirements.isTame(terms)) {
      Requirements.requireMean(terms, declared, what);
    } else {
      requireAtMost(terms, declared, what);
    }
  }

  private static void requireAtMost(double[] terms, double declared, String what) {
    if (Vectors.sum(terms) / terms.length > declared) {
      Requirements.requireMean(terms, declared, what);
    }
  }
}
