package org.robustls.estimators.internal.auto;

import java.util.Arrays;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;

/**
 * The size σ(x) of each row's noise over the average: a log-linear fit of the truncated |residual|
 * to the predictors and to its own linear fit on the features. It only chooses weights, so it need
 * not be right.
 */
final class VarianceFunction {
  /**
   * As if so many more rows showed no effect. The last column has seen the residuals, so it gets
   * more.
   */
  private static final double[] PENALTIES = {0, 3, 3, 10};

  /** Damped scoring steps of a gamma regression; the last few per cent of the way gain nothing. */
  private static final int STEPS = 3;

  private static final double DAMPING = 0.8;

  /** No row pulls harder than one of this many times its predicted size. */
  private static final double MOST_SURPRISE = 8;

  /** On log σ: no row may weigh over about 20 average ones. */
  private static final double LEAST_LOG = -1.5;

  private static final double MOST_LOG = 3;

  private VarianceFunction() {}

  static double[] of(
      SlopeMetric metric, VariancePredictors predictors, double[] residuals, double cap) {
    int n = residuals.length;
    double[] truncated = Vectors.generate(n, i -> Math.min(Math.abs(residuals[i]), cap));
    double[] sizes = Vectors.scaled(n / Vectors.sum(truncated), truncated);
    double[][] columns = {
      Vectors.filled(n, 1),
      predictors.fitted(),
      predictors.leverage(),
      VariancePredictors.standardised(metric.problem.fitted(metric.fitOf(sizes)))
    };
    double[][] gram = Columns.crossProducts(columns, null, n);
    for (int j = 0; j < gram.length; j++) {
      gram[j][j] += PENALTIES[j];
    }
    Cholesky factor = new Cholesky(gram.length);
    double[] predicted = Vectors.filled(n, 1);
    double[] coefficients = new double[gram.length];
    for (int step = 0; step < STEPS && factor.factor(gram, 0); step++) {
      double[] gradient =
          Columns.products(
              columns,
              Vectors.generate(n, i -> Math.min(sizes[i] / predicted[i], MOST_SURPRISE) - 1));
      Arrays.setAll(gradient, j -> gradient[j] - PENALTIES[j] * coefficients[j]);
      Vectors.addScaled(coefficients, DAMPING, factor.solve(gradient));
      Arrays.fill(predicted, 0);
      Columns.residuals(columns, predicted, coefficients, predicted);
      Arrays.setAll(
          predicted, i -> Math.exp(Math.max(LEAST_LOG, Math.min(MOST_LOG, -predicted[i]))));
    }
    return predicted;
  }
}
