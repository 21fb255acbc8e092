package org.robustls.estimators.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.threads.Cores;
import org.robustls.estimators.Influence;

/**
 * A fit in working columns as a sum over the rows, to first order. For the root of Σ sᵢzᵢ = 0, row
 * i adds H⁻¹zᵢsᵢ with H = Σ sᵢ′zᵢzᵢᵀ. Estimated scales and levels add their own terms.
 */
public interface Linearisation {
  /** For each contrast, each row's effect on ⟨contrast, θ̂⟩, in new arrays. */
  double[][] alongEach(double[][] contrasts);

  /** The transposed map: the sum of the rows' effects on θ̂, each times its value. */
  double[] summed(double[] values);

  /**
   * The sum of the rows' outer products under any weights, if that needs no array of all effects.
   */
  default Optional<Function<double[], double[][]>> sandwich(double[][] contrasts) {
    return Optional.empty();
  }

  default double[] along(double[] contrast) {
    return alongEach(new double[][] {contrast})[0];
  }

  static Linearisation of(WorkingProblem problem, Scores scores) {
    return new EstimatingEquation(problem, scores).linearised();
  }

  /** From the solver of H and the scores. */
  static Linearisation of(WorkingProblem problem, UnaryOperator<double[]> solver, double[] scores) {
    return new Linearisation() {
      @Override
      public double[][] alongEach(double[][] contrasts) {
        double[][] effects =
            problem.fitted(Arrays.stream(contrasts).map(solver).toArray(double[][]::new));
        for (double[] effect : effects) {
          Kernels.ACTIVE.multiply(effect, scores, 0, effect.length, effect);
        }
        return effects;
      }

      @Override
      public double[] summed(double[] values) {
        return solver.apply(problem.products(ScaledRows.times(values, scores)));
      }

      @Override
      public Optional<Function<double[], double[][]>> sandwich(double[][] contrasts) {
        return Optional.of(
            weights ->
                Sandwiches.of(
                        Arrays.stream(contrasts).map(solver).toArray(double[][]::new),
                        problem.columns,
                        scores,
                        weights)
                    .orElseGet(
                        () -> Columns.crossProducts(alongEach(contrasts), weights, problem.rows)));
      }
    };
  }

  static Linearisation mixture(List<Linearisation> parts, double[] shares, int rows) {
    return new Linearisation() {
      @Override
      public double[][] alongEach(double[][] contrasts) {
        double[][] totals = Vectors.matrix(contrasts.length, rows);
        for (int k = 0; k < shares.length; k++) {
          for (int j = 0; shares[k] != 0 && j < totals.length; j++) {
            Vectors.addScaled(totals[j], shares[k], parts.get(k).along(contrasts[j]));
          }
        }
        return totals;
      }

      @Override
      public double[] summed(double[] values) {
        return Arrays.stream(Vectors.where(shares.length, k -> shares[k] != 0))
            .mapToObj(k -> Vectors.scaled(shares[k], parts.get(k).summed(values)))
            .reduce((a, b) -> Vectors.step(a, 1, b))
            .orElseThrow();
      }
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
    Linearisation plain = this;
    return new Linearisation() {
      @Override
      public double[][] alongEach(double[][] contrasts) {
        double[][] totals = plain.alongEach(contrasts);
        for (int j = 0; j < totals.length; j++) {
          Vectors.addScaled(totals[j], Vectors.dot(contrasts[j], direction), effects);
        }
        return totals;
      }

      @Override
      public double[] summed(double[] values) {
        return Vectors.step(plain.summed(values), Vectors.dot(effects, values), direction);
      }
    };
  }

  /** When the fit is then moved along a direction until other scores sum to zero. */
  default Linearisation withLevel(WorkingProblem problem, double[] direction, Scores level) {
    return withNuisance(direction, level.values(), problem.products(level.slopes()), 0);
  }

  /** In the original coefficients. The copies of a frequency share their row's. */
  default Influence influence(WorkingProblem problem) {
    CaseWeights cases = problem.cases();
    double[][] contrasts = problem.originalRows();
    double[] whole = problem.leverages();
    double[] leverages =
        Vectors.generate(
            problem.rows, i -> problem.fitsItself(i, whole[i]) ? 0 : whole[i] / cases.copies(i));
    Optional<Function<double[], double[][]>> direct =
        (problem.sparse != null && contrasts.length >= Columns.WIDE) || problem.absorbs()
            ? Optional.of(weights -> byPasses(contrasts, weights))
            : problem.isLarge() && contrasts.length < Columns.WIDE
                ? sandwich(contrasts)
                : Optional.empty();
    return direct
        .map(
            sum ->
                Influence.onDemand(
                    contrasts.length,
                    j -> cases.ofOneCopy(along(contrasts[j])),
                    weights -> sum.apply(cases.ofOneCopy(cases.ofOneCopy(weights.clone()))),
                    leverages))
        .orElseGet(
            () ->
                Influence.of(
                    Arrays.stream(alongEach(contrasts))
                        .map(cases::ofOneCopy)
                        .toArray(double[][]::new),
                    leverages));
  }

  /**
   * With mostly zero columns or absorbed ones, one coefficient's covariances cost no more than its
   * effects.
   */
  private double[][] byPasses(double[][] contrasts, double[] weights) {
    double[][] working =
        Cores.map(contrasts.length, j -> summed(ScaledRows.times(along(contrasts[j]), weights)))
            .toArray(double[][]::new);
    return Vectors.mirrored(
        contrasts.length < Columns.WIDE
            ? Arrays.stream(working)
                .map(column -> Vectors.times(contrasts, column))
                .toArray(double[][]::new)
            : Columns.combinations(Vectors.transpose(contrasts), working, contrasts.length));
  }
}
