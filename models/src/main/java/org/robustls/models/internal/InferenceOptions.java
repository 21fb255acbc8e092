package org.robustls.models.internal;

import java.util.Optional;
import org.robustls.models.spi.Covariance;

/**
 * What the user asked of the intervals.
 *
 * @param errors empty for the usual method of the estimator
 * @param independent whether the noise may be taken as independent of the features
 */
public record InferenceOptions(
    boolean wanted, Optional<Covariance> errors, double level, boolean independent) {
  public static final InferenceOptions USUAL =
      new InferenceOptions(true, Optional.empty(), 0.95, false);
}
