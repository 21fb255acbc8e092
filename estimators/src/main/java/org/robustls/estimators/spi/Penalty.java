package org.robustls.estimators.spi;

import org.robustls.core.plugin.Kind;

/**
 * A penalty p(|β|) + ridge·β²/2 on each slope, where p is concave. Use it as {@code
 * penalised:penalty=NAME}, with any loss. It sees features and a response of unit variance. Must be
 * immutable.
 */
@FunctionalInterface
public interface Penalty {
  /** The kind under which penalties are catalogued. */
  Kind<Penalty> KIND = new Kind<>("penalty", PenaltyProvider.class);

  /**
   * The derivative p′ at a size |β|, for a strength λ. It is never negative and never rises with
   * the size. At zero it is in proportion to λ; the lasso's is λ everywhere.
   */
  double slope(double size, double strength);

  /** The factor on β²/2 at a strength λ; by default zero. */
  default double ridge(double strength) {
    return 0;
  }
}
