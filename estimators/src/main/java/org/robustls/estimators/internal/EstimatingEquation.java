package org.robustls.estimators.internal;

import java.util.function.UnaryOperator;
import org.robustls.core.support.arrays.Vectors;

/** The equation Σ sᵢzᵢ = 0 near its root. */
public final class EstimatingEquation {

  /** With less, H⁻¹ would keep under six digits. */
  private static final double LEAST_PIVOT = 1e-10;

  private final WorkingProblem problem;
  private final Scores scores;
  private final UnaryOperator<double[]> solver;

  public EstimatingEquation(WorkingProblem problem, Scores scores) {
    this.problem = problem;
    this.scores = scores;

    // Where every row of some category is down-weighted, the average slope serves (Huber, 1981).
    solver =
        scores.slopes()[0] == 1 && Vectors.isConstant(scores.slopes()) && problem.isLarge()
            ? problem::solve
            : problem
                .solver(scores.slopes(), LEAST_PIVOT)
                .orElseGet(() -> problem.solverAtSlope(problem.meanSlope(scores.slopes())));
  }

  /**
   * A row that fits itself, as the only one of its category does, says nothing of its own noise,
   * and gets a typical score. One that the fit ignores has no influence, wherever it lies.
   */
  public Linearisation linearised() {
    double[] leverages = problem.leverages();
    double[] values = scores.values();
    double typical = problem.typicalScore(values);
    return Linearisation.of(
        problem,
        solver,
        Vectors.generate(
            problem.rows,
            i ->
                problem.fitsItself(i, leverages[i]) && (values[i] != 0 || scores.slopes()[i] != 0)
                    ? typical
                    : values[i]));
  }

  /**
   * For scores s·ψ(r/s) at an estimated s, which solves Σ tᵢ = 0; see {@link
   * Linearisation#withNuisance}.
   */
  public Linearisation withScale(
      double[] standardised, double[] terms, double[] gradient, double ownSlope) {
    double[] pull =
        problem.products(
            Vectors.generate(
                problem.rows,
                i -> scores.slopes()[i] == 0 ? 0 : -scores.slopes()[i] * standardised[i]));
    return linearised().withNuisance(solver.apply(pull), terms, gradient, ownSlope);
  }

  /** H⁻¹Σ sᵢzᵢ. */
  public double[] newtonStep() {
    return solver.apply(problem.products(scores.values()));
  }
}
