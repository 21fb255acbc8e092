package org.robustls.core;

/**
 * What only a simulation knows. An estimator that looks at it is an oracle, and must claim that
 * trait.
 */
public interface Truth {
  /** The best coefficients. */
  double[] optimum();

  /** The true excess risk of some coefficients. */
  double excess(double[] coefficients);

  /** The random numbers that the estimator of this canonical spec would get on the same sample. */
  RandomStream stream(String canonical);
}
