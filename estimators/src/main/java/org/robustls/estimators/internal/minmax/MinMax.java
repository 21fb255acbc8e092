package org.robustls.estimators.internal.minmax;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.estimators.spi.TruncationFunction;

/**
 * The min-max truncated estimator, as section 3.3 of Audibert and Catoni (2011) computes it. From
 * the least-squares or ridge fit, {@link Trimming} drops rows at a given α. α rises along the grid
 * 3ᵉ/σ̂², and the first that changes the fit is taken.
 */
final class MinMax implements Estimator {
  private static final int FOLDS = 5;

  /** How α is chosen from its grid. */
  enum Select {
    FIRST_CHANGE,
    LARGEST,
    CV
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
  public Fit fit(DataSet data, RandomStream random) {
    KeptRows all = KeptRows.all(data, options.lambda);
    if (all.isExact()) {
      return EquivariantEstimator.exact(all.fit.coefficients);
    }
    Trimming trimming = new Trimming(options, all);
    if (options.alpha.isPresent()) {
      return result(
          trimming, trimming.run(options.alpha.getAsDouble()), options.alpha.getAsDouble());
    }
    for (Iterator<Integer> grid = exponents(data, all.meanSquare(), random).iterator(); ; ) {
      int exponent = grid.next();
      double alpha = alpha(exponent, all.meanSquare());
      KeptRows kept = trimming.run(alpha);
      if (kept != all || !grid.hasNext()) {
        return result(trimming, kept, alpha).withDiagnostic("grid_exponent", exponent);
      }
    }
  }

  private double alpha(int exponent, double variance) {
    return Math.pow(options.ratio, exponent) / variance;
  }

  private List<Integer> exponents(DataSet data, double variance, RandomStream random) {
    return switch (options.select) {
      case FIRST_CHANGE -> options.exponents;
      case LARGEST -> List.of(Collections.max(options.exponents));
      case CV -> List.of(crossValidated(data, variance, random));
    };
  }

  /** The exponent with the least held-out squared error; the smallest among equals. */
  private int crossValidated(DataSet data, double variance, RandomStream random) {
    int folds = Math.min(FOLDS, data.rows());
    int[] order = random.nextPermutation(data.rows());
    double[] errors = new double[options.exponents.size()];
    for (int fold = 0; fold < folds && folds > 1; fold++) {
      int held = fold;
      DataSet training = data.select(Vectors.where(order.length, i -> order[i] % folds != held));
      DataSet test = data.select(Vectors.where(order.length, i -> order[i] % folds == held));
      Trimming trimming = new Trimming(options, KeptRows.all(training, options.lambda));
      for (int k = 0; k < errors.length; k++) {
        KeptRows kept = trimming.run(alpha(options.exponents.get(k), variance));
        double[] residuals = test.residuals(kept.fit.coefficients);
        errors[k] += Vectors.dot(residuals, residuals);
      }
    }
    return options.exponents.get(
        IntStream.range(0, errors.length)
            .reduce((a, b) -> errors[b] < errors[a] ? b : a)
            .orElseThrow());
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
