package org.robustls.estimators.internal.minmax;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.spi.ProblemEstimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.estimators.spi.TruncationFunction;

/**
 * The min-max truncated estimator, as section 3.3 of Audibert and Catoni (2011) computes it. From
 * the least-squares or ridge fit, {@link Trimming} drops rows at a given α. α rises along the grid
 * 3ᵉ/σ̂², and the first that changes the fit is taken.
 */
final class MinMax implements ProblemEstimator {
  private static final int FOLDS = 5;

  /** How α is chosen: from its grid, or as {@link TheoremAlpha}. */
  enum Select {
    FIRST_CHANGE,
    LARGEST,
    CV,
    THEORY
  }

  record Options(
      OptionalDouble alpha,
      Select select,
      List<Integer> exponents,
      double ratio,
      List<Integer> ranks,
      double lambda,
      TruncationFunction psi,
      int readjustments) {}

  private final Options options;

  MinMax(Options options) {
    this.options = options;
  }

  @Override
  public Fit fit(Problem problem, RandomStream random) {
    KeptRows all = KeptRows.all(problem.unweighted(), options.lambda);
    if (all.isExact()) {
      return EquivariantEstimator.exact(all.fit.coefficients);
    }
    Trimming trimming = new Trimming(options, all);
    if (options.alpha.isPresent() || options.select == Select.THEORY) {
      double alpha = options.alpha.orElseGet(() -> theoremAlpha(all));
      return result(trimming, trimming.run(alpha), alpha);
    }
    for (Iterator<Integer> grid = exponents(problem, all.meanSquare(), random).iterator(); ; ) {
      int exponent = grid.next();
      double alpha = alpha(exponent, all.meanSquare());
      KeptRows kept = trimming.run(alpha);
      if (kept != all || !grid.hasNext()) {
        Fit fit = result(trimming, kept, alpha).withDiagnostic("grid_exponent", exponent);
        return kept == all ? fit : fit.withAdvice(() -> TrimmingBias.advice(problem.data()));
      }
    }
  }

  private double theoremAlpha(KeptRows all) {
    return all.problem().rank == 0
        ? 1 / all.meanSquare()
        : (options.lambda == 0
                ? TheoremAlpha.of(all.problem())
                : TheoremAlpha.at(all.problem(), all.fit.working))
            .alpha();
  }

  private double alpha(int exponent, double variance) {
    return Math.pow(options.ratio, exponent) / variance;
  }

  private List<Integer> exponents(Problem problem, double variance, RandomStream random) {
    return switch (options.select) {
      case FIRST_CHANGE, THEORY -> options.exponents;
      case LARGEST -> List.of(Collections.max(options.exponents));
      case CV -> List.of(crossValidated(problem, variance, random));
    };
  }

  /** The exponent with the least held-out squared error; the smallest among equals. */
  private int crossValidated(Problem problem, double variance, RandomStream random) {
    double[] errors = new double[options.exponents.size()];
    Resampling.crossValidate(
            problem, FOLDS, random, fold -> heldOutErrors(problem.data(), fold, variance))
        .forEach(ofFold -> Vectors.addScaled(errors, 1, ofFold));
    return options.exponents.get(
        IntStream.range(0, errors.length)
            .reduce((a, b) -> errors[b] < errors[a] ? b : a)
            .orElseThrow());
  }

  private double[] heldOutErrors(DataSet data, Resampling.Fold fold, double variance) {
    DataSet heldOut = data.select(fold.heldOut());
    Trimming trimming =
        new Trimming(options, KeptRows.all(data.select(fold.training()), options.lambda));
    return options.exponents.stream()
        .map(
            exponent -> heldOut.residuals(trimming.run(alpha(exponent, variance)).fit.coefficients))
        .mapToDouble(residuals -> Vectors.dot(residuals, residuals))
        .toArray();
  }

  private static Fit result(Trimming trimming, KeptRows kept, double alpha) {
    double[] inside = kept.marks().clone();
    Kernels.ACTIVE.multiply(inside, kept.fit.residuals(), 0, inside.length, inside);
    return Fit.of(kept.fit.coefficients)
        .withWeights(kept.marks())
        .withIterations(trimming.steps())
        .withScale(Vectors.norm(inside) / Math.sqrt(kept.size))
        .withDiagnostic("alpha", alpha);
  }

  @Override
  public Set<Trait> traits() {
    return options.lambda > 0 ? Set.of() : Truncations.traits(options.alpha);
  }
}
