package org.robustls.models.spi;

import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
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

  /** A fit whose errors are wanted. Not for implementing. */
  interface Subject {
    /** The rows that were fitted. */
    DataSet data();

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
