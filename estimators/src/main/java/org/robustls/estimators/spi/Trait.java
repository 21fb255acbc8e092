package org.robustls.estimators.spi;

import java.util.Set;

/** A property that an estimator can claim. */
public enum Trait {
  /** Data without noise give the true coefficients. */
  RECOVERS_NOISELESS,
  /** Adding Xb to the response adds b to the coefficients. */
  REGRESSION_EQUIVARIANT,
  /** Multiplying the response multiplies the coefficients. */
  SCALE_EQUIVARIANT,
  /** An invertible linear change of the features leaves the fitted values as they are. */
  AFFINE_EQUIVARIANT,
  /** Only the model with one constant feature is accepted. */
  INTERCEPT_ONLY,
  /** A large share of the rows may hold any values at all, in the features too. */
  HIGH_BREAKDOWN,
  /** It is meant to estimate the least-squares coefficients, so its intervals are about those. */
  AIMS_AT_MEAN,
  /** It sets coefficients to zero. Standard errors would ignore that choice, so it gets none. */
  SELECTS,
  /** It is ordinary least squares itself, whose limit a design knows in closed form. */
  LEAST_SQUARES,
  /** It looks at the {@code Truth}, so it runs only in a suite, and takes no part in a verdict. */
  ORACLE;

  /** The traits of a typical unpenalised estimator: recovery and the three equivariances. */
  public static Set<Trait> equivariant() {
    return Set.of(
        RECOVERS_NOISELESS, REGRESSION_EQUIVARIANT, SCALE_EQUIVARIANT, AFFINE_EQUIVARIANT);
  }
}
