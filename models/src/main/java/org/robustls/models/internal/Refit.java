package org.robustls.models.internal;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;

/**
 * An estimator's fit of resampled rows, or why there is none. One failure must not end the
 * resampling.
 */
record Refit(Optional<Fit> fit, String failure) {
  static Refit of(Estimator estimator, Problem resampled, RandomStream random) {
    try {
      Fit fit = estimator.fit(resampled, random);
      return fit.fault(resampled.data())
          .map(fault -> new Refit(Optional.empty(), "it " + fault))
          .orElseGet(() -> new Refit(Optional.of(fit), ""));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return new Refit(Optional.empty(), Text.describe(e));
    }
  }
}
