package org.robustls.estimators.internal.penalised;

import java.util.Arrays;
import org.robustls.core.Problem;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.CaseWeights;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.l1.Quantile;
import org.robustls.estimators.internal.l1.SmoothingKernel;

/**
 * The check loss of quantile regression (Belloni and Chernozhukov, 2011), or its smoothing by a
 * kernel (Tan, Wang and Zhou, 2022).
 */
record CheckLoss(double level, double bandwidth, SmoothingKernel kernel) implements Datafit {
  /** Without smoothing the factor is a step size, and any gives the same fit. */
  @Override
  public double factor(Standardised problem) {
    return bandwidth > 0 ? width(problem) / kernel.peak() : problem.spread();
  }

  /** With precision weights the rows have been rescaled, and the bandwidth must follow. */
  private double width(Standardised problem) {
    return bandwidth * problem.unit / problem.noiseUnit;
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public RowShifts shifts(Standardised problem, WorkingSet set) {
    double factor = factor(problem);
    CaseWeights cases = problem.cases;
    double width = width(problem);
    if (bandwidth == 0) {
      return new ProximalShifts(
          problem,
          set,
          values ->
              Vectors.generate(
                  values.length,
                  i ->
                      values[i]
                          - Math.max(
                              factor * cases.root(i) * (level - 1),
                              Math.min(factor * cases.root(i) * level, values[i]))),
          factor);
    }
    double[] densities = new double[problem.rows];
    return new DenseShifts(
        problem,
        set,
        (residuals, scores, weights) -> {
          kernel.evaluate(cases.unscaled(residuals), 0, residuals, width, scores, densities);
          Arrays.setAll(scores, i -> factor * (scores[i] - 1 + level) * cases.root(i));
          Arrays.fill(weights, 1);
          return factor;
        });
  }

  @Override
  public double heldOutLoss(double residual) {
    return residual * (residual < 0 ? level - 1 : level);
  }

  @Override
  public boolean aimsAtMean() {
    return false;
  }

  @Override
  public Fit finished(Fit fit, Problem problem) {
    return Quantile.aimedAt(
        level,
        fit.withScale(
            Selection.median(
                    Arrays.stream(problem.data().residuals(fit.coefficients()))
                        .map(Math::abs)
                        .toArray())
                / WorkingProblem.MAD_FACTOR));
  }
}
