package org.robustls.estimators.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Influence;

/**
 * A fit in working columns as a sum over the rows, to first order. For the root of Σ sᵢzᵢ = 0, row
 * i adds H⁻¹zᵢsᵢ with H = Σ sᵢ′zᵢzᵢᵀ. Estimated scales and levels add their own terms.
 */
@FunctionalInterface
public interface Linearisation {
  /** For each contrast, each row's effect on ⟨contrast, θ̂⟩, in new arrays. */
  double[][] alongEach(double[][] contrasts);

  default double[] along(double[] contrast) {
    return alongEach(new double[][] {contrast})[0];
  }

  static Linearisation of(WorkingProblem problem, Scores scores) {
    return new EstimatingEquation(problem, scores).linearised();
  }

  /** From the solver of H and the scores. */
  static Linearisation of(WorkingProblem problem, UnaryOperator<double[]> solver, double[] scores) {
    return contrasts -> {
      double[][] effects =
          problem.fitted(Arrays.stream(contrasts).map(solver).toArray(double[][]::new));
      for (double[] effect : effects) {
        Kernels.ACTIVE.multiply(effect, scores, 0, effect.length, effect);
      }
      return effects;
    };
  }

  static Linearisation mixture(List<Linearisation> parts, double[] shares, int rows) {
    return contrasts -> {
      double[][] totals = Vectors.matrix(contrasts.length, rows);
      for (int k = 0; k < shares.length; k++) {
        for (int j = 0; shares[k] != 0 && j < totals.length; j++) {
          Vectors.addScaled(totals[j], shares[k], parts.get(k).along(contrasts[j]));
        }
      }
      return totals;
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
    return contrasts -> {
      double[][] totals = alongEach(contrasts);
      for (int j = 0; j < totals.length; j++) {
        Vectors.addScaled(totals[j], Vectors.dot(contrasts[j], direction), effects);
      }
      return totals;
    };
  }

  /** When the fit is then moved along a direction until other scores sum to zero. */
  default Linearisation withLevel(WorkingProblem problem, double[] direction, Scores level) {
    return withNuisance(direction, level.values(), problem.products(level.slopes()), 0);
  }

  /** In the original coefficients. The copies of a frequency share their row's. */
  default Influence influence(WorkingProblem problem) {
    double[][] effects = alongEach(problem.originalRows());
    double[] leverages = problem.leverages();
    if (problem.cases().problem().isPresent()) {
      for (double[] effect : effects) {
        Arrays.setAll(effect, i -> effect[i] / problem.cases().copies(i));
      }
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
