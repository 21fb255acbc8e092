package org.robustls.models.spi;

import java.util.List;
import java.util.Optional;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.Progress;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Kind;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Influence;
import org.robustls.estimators.spi.Estimator;

/**
 * A way to estimate the covariance of a fit's coefficients, chosen with {@code --errors}. Must be
 * immutable.
 */
@FunctionalInterface
public interface Covariance {
  /** The kind under which covariances are catalogued. */
  Kind<Covariance> KIND = new Kind<>("covariance", CovarianceProvider.class);

  /**
   * The covariance of the subject's coefficients.
   *
   * @throws InvalidInputException if this method does not apply to it
   */
  Errors estimate(Subject subject);

  /** Whether it allows for {@link Subject#clusters}. If not, a fit with clusters refuses it. */
  default boolean heedsClusters() {
    return false;
  }

  /** Whether it allows for {@link Subject#weights}. If not, a fit with weights refuses it. */
  default boolean heedsWeights() {
    return false;
  }

  /**
   * Whether it serves a fit with absorbed fixed effects; if not, such a fit refuses it. The
   * subject's features then have the effects swept out, its influence and rank allow for them, and
   * its rows must not be fitted again.
   */
  default boolean heedsFixedEffects() {
    return false;
  }

  /** A fit whose errors are wanted. Not for implementing. */
  interface Subject {
    /** The rows that were fitted. */
    DataSet data();

    /** Their weights, if any. With frequencies, the influence is that of one copy of each row. */
    Optional<RowWeights> weights();

    /** For each way of clustering, each row's cluster, numbered from 0. Never write to them. */
    List<int[]> clusters();

    /** The rows, weights and clusters as one value. */
    default Problem problem() {
      return Problem.of(data(), weights(), clusters());
    }

    /** The fit. */
    Fit fit();

    /** Its estimator, for methods that fit again. */
    Estimator estimator();

    /** The number of independent columns. */
    int rank();

    /** The seed from which any randomness must come. */
    long seed();

    /** Where a long method reports. */
    Progress progress();

    /**
     * The rows' influence on the fit.
     *
     * @throws InvalidInputException if the estimator gives none
     */
    Influence influence();
  }
}
