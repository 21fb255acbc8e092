package org.robustls.estimators.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Influence;

/**
 * A fit in working columns as a sum over the rows, to first order. For the root of Σ sᵢzᵢ = 0, row
 * i adds H⁻¹zᵢsᵢ with H = Σ sᵢ′zᵢzᵢᵀ. Estimated scales and levels add their own terms.
 */
@FunctionalInterface
public interface Linearisation {
  /** Each row's effect on ⟨contrast, θ̂⟩, in a new array. */
  double[] along(double[] contrast);

  static Linearisation of(WorkingProblem problem, Scores scores) {
    return new EstimatingEquation(problem, scores).linearised();
  }

  /** From the solver of H and the scores. */
  static Linearisation of(WorkingProblem problem, UnaryOperator<double[]> solver, double[] scores) {
    return contrast -> {
      double[] effects = problem.fitted(solver.apply(contrast));
      Kernels.ACTIVE.multiply(effects, scores, 0, effects.length, effects);
      return effects;
    };
  }

  static Linearisation mixture(List<Linearisation> parts, double[] shares, int rows) {
    return contrast -> {
      double[] total = new double[rows];
      for (int k = 0; k < shares.length; k++) {
        if (shares[k] != 0) {
          Vectors.addScaled(total, shares[k], parts.get(k).along(contrast));
        }
      }
      return total;
    };
  }

  /**
   * When the fit also moves by {@code direction} for each unit of an estimated number ν, which
   * solves Σ tᵢ = 0. That sum falls by {@code ownSlope} for each unit of ν, and by {@code gradient}
   * for each of θ.
   */
  default Linearisation withNuisance(
      double[] direction, double[] terms, double[] gradient, double ownSlope) {
    double[] effects =
        Vectors.scaled(
            1 / (ownSlope + Vectors.dot(gradient, direction)),
            Vectors.minus(terms, along(gradient)));
    return contrast -> {
      double[] total = along(contrast);
      Vectors.addScaled(total, Vectors.dot(contrast, direction), effects);
      return total;
    };
  }

  /** When the fit is then moved along a direction until other scores sum to zero. */
  default Linearisation withLevel(WorkingProblem problem, double[] direction, Scores level) {
    return withNuisance(
        direction, level.values(), Columns.products(problem.columns, level.slopes()), 0);
  }

  /** In the original coefficients. The copies of a frequency share their row's. */
  default Influence influence(WorkingProblem problem) {
    double[][] effects =
        Arrays.stream(problem.space().originalRows()).map(this::along).toArray(double[][]::new);
    double[] leverages = problem.leverages();
    for (double[] effect : effects) {
      Arrays.setAll(effect, i -> effect[i] / problem.cases().copies(i));
    }
    return Influence.of(
        effects,
        Vectors.generate(
            problem.rows,
            i ->
                problem.fitsItself(i, leverages[i])
                    ? 0
                    : leverages[i] / problem.cases().copies(i)));
  }
}
