package org.robustls.estimators.internal.weighted;

import java.util.Arrays;
import org.robustls.core.DataSet;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.spi.RobustLoss;

/**
 * Frequency or sampling weights in an equation Σ wᵢψ(rᵢ/s)xᵢ = 0. It is solved on rows times √w,
 * where the plain reweighting and sandwich apply once each residual is divided by its root again.
 */
public final class Masses {
  /** They sum to the number of rows, so that the tolerances of plain fits hold. */
  public final double[] values;

  public final double[] roots;

  /** The sample size n. */
  public final double count;

  /** Whole numbers add up exactly, which decides a median that falls between two rows. */
  private final double[] given;

  private final boolean repeated;

  public Masses(DataSet data, RowWeights weights) {
    given = weights.of(data);
    values = ScaledRows.withMeanOne(given);
    roots = ScaledRows.roots(values);
    count = weights.count();
    repeated = weights.meaning() == RowWeights.Meaning.FREQUENCY;
  }

  /** How many rows of the sample this one stands for. */
  public double copies(int row) {
    return repeated ? given[row] : 1;
  }

  /** The residuals of the rows as they were given. */
  public double[] unscaled(double[] residuals) {
    return Vectors.generate(residuals.length, i -> residuals[i] / roots[i]);
  }

  public Weighting onScaledRows(Weighting plain) {
    return (residuals, zero, weights) -> plain.weigh(unscaled(residuals), zero, weights);
  }

  public Scores scores(RobustLoss loss, double[] residuals, double scale) {
    Scores plain = Scores.of(loss, unscaled(residuals), scale);
    return new Scores(ScaledRows.times(plain.values(), roots), plain.slopes());
  }

  /** The median of |r| among the repeated rows, found by halving the candidates. */
  public double median(double[] residuals) {
    double[] sorted = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
    double total = Vectors.sum(given);
    int low = 0;
    int high = sorted.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (2 * massUpTo(residuals, sorted[middle]) < total * (1 - 1e-14)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    double lower = sorted[low];
    return 2 * massUpTo(residuals, lower) > total * (1 + 1e-14)
        ? lower
        : (lower + Arrays.stream(sorted).filter(size -> size > lower).findFirst().orElse(lower))
            / 2;
  }

  private double massUpTo(double[] residuals, double limit) {
    double mass = 0;
    for (int i = 0; i < residuals.length; i++) {
      mass += Math.abs(residuals[i]) <= limit ? given[i] : 0;
    }
    return mass;
  }
}
