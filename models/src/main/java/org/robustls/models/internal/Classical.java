package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/**
 * σ̂²(XᵀWX)⁻¹, as R's {@code lm} has it. It holds only if the noise has the variance σ²/w in every
 * row.
 */
public record Classical() implements Covariance {
  @Override
  public Errors estimate(Subject subject) {
    FitSubject.requireLeastSquares(subject, "classical", "hc3");
    double[] weights = subject.problem().rowWeights();
    ColumnSpace space = new ColumnSpace(ScaledRows.of(subject.data(), ScaledRows.roots(weights)));
    double spare = subject.problem().sampleSize() - subject.rank();
    double variance = variance(subject);
    double[][] covariance = Vectors.congruence(space.originalRows(), space.factor().inverse());
    Arrays.setAll(covariance, j -> Vectors.scaled(variance, covariance[j]));
    Errors errors = Errors.of("classical, for noise of one variance", covariance, spare);
    return subject.problem().has(RowWeights.Meaning.SAMPLING)
        ? errors.withWarning(
            "classical errors take sampling weights for precisions; use --errors survey")
        : errors;
  }

  /** σ̂², of a row of weight 1. */
  public static double variance(Subject subject) {
    double[] residuals = subject.data().residuals(subject.fit().coefficients());
    return Vectors.dot(residuals, ScaledRows.times(residuals, subject.problem().rowWeights()))
        / (subject.problem().sampleSize() - subject.rank());
  }

  @Override
  public boolean heedsFixedEffects() {
    return true;
  }

  @Override
  public boolean heedsWeights() {
    return true;
  }

  @AutoService(CovarianceProvider.class)
  public static final class Plugin extends CovarianceProvider {
    public Plugin() {
      super("classical", "The textbook errors of least squares, for noise of one variance");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new Classical();
    }
  }
}
