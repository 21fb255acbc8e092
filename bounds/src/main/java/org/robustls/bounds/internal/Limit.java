package org.robustls.bounds.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.bounds.Constants;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.designs.Risk;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Influence;
import org.robustls.estimators.spi.Estimator;

/**
 * An estimator's error in a large sample, as b + ξ/√n for a normal ξ. The arrays are along the axes
 * of ξ, in the norm of Q.
 *
 * @param hiddenBias the squared bias that the sample which it comes from would not show
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Limit(double[] variances, double[] squaredBiases, double hiddenBias) {
  /** Chance alone gives a sample's fit a larger error so seldom. */
  private static final double FALSE_BIAS = 0.001;

  static Limit ofLeastSquares(Constants constants) {
    double[] variances =
        constants.weightedErrors().stream()
            .mapToDouble(value -> Math.max(0, value.value()))
            .toArray();
    return new Limit(variances, new double[variances.length], 0);
  }

  /** From a fit to the whole table, or to a large sample. Empty if it gives no influence. */
  static Optional<Limit> of(Estimator estimator, Risk risk) {
    DataSet data = risk.representativeRows();
    Fit fit = estimator.fit(data);
    return fit.influence()
        .filter(unused -> fit.status() != Fit.Status.NOT_CONVERGED)
        .map(
            influence ->
                along(
                    influence, Vectors.minus(fit.coefficients(), risk.optimum()), risk.gramRoot()))
        .map(
            limit ->
                risk.design().population().isPresent() ? limit : limit.lessChance(data.rows()));
  }

  private static Limit along(Influence influence, double[] bias, double[][] root) {
    int rows = influence.rows();
    // Whitened before they are multiplied, since an offset in a feature costs their products the
    // digits.
    double[][] effects =
        IntStream.range(0, bias.length).mapToObj(influence::on).toArray(double[][]::new);
    double[][] white = Vectors.matrix(root.length, rows);
    for (int j = 0; j < root.length; j++) {
      Columns.residuals(effects, white[j], root[j], white[j]);
    }
    Matrices.Spectrum axes = new Matrices.Spectrum(Columns.crossProducts(white, null, rows));
    double[] biases = Vectors.times(axes.vectors, Vectors.times(root, bias));
    return new Limit(
        Arrays.stream(axes.values).map(value -> Math.max(0, rows * value)).toArray(),
        ScaledRows.times(biases, biases),
        0);
  }

  /** Takes out of the bias what the sample's own error explains. */
  private Limit lessChance(int rows) {
    double[] none = new double[variances.length];
    double hidden = new Limit(variances, none, 0).quantile(rows, FALSE_BIAS);
    double kept =
        squaredBias() > hidden ? Math.max(0, 1 - Vectors.sum(variances) / rows / squaredBias()) : 0;
    return new Limit(variances, Vectors.scaled(kept, squaredBiases), kept > 0 ? 0 : hidden);
  }

  double squaredBias() {
    return Vectors.sum(squaredBiases);
  }

  double quantile(long n, double epsilon) {
    return new NormalSquares(Vectors.scaled(1.0 / n, variances), squaredBiases)
        .exceededWith(epsilon);
  }
}
