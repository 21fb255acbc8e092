package org.robustls.noise.spi;

import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Kind;
import org.robustls.core.support.statistics.Integral;

/**
 * The distribution of the noise W. Must be immutable. One that has no mean is scored as if {@link
 * #mean} were its centre.
 */
public interface NoiseModel {
  /** The kind under which noises are catalogued. */
  Kind<NoiseModel> KIND = new Kind<>("noise", NoiseProvider.class);

  /** One draw. */
  double sample(RandomStream random);

  /** E Wᵏ for k from 1 to 4; positive infinity where E|W|ᵏ is infinite. */
  double moment(int order);

  /** E W, or zero for a noise that has no mean. */
  default double mean() {
    return Double.isInfinite(moment(1)) ? 0 : moment(1);
  }

  /** E W² − (E W)². */
  default double variance() {
    return moment(2) - mean() * mean();
  }

  /**
   * E Wᵏ·exp(tW) for k from 0 to 4 and t other than zero; infinite where it diverges, and NaN, the
   * default, where it is not known. Theorem 1.1 and heteroskedastic inputs need it.
   */
  default double tiltedMoment(int order, double tilt) {
    return Double.NaN;
  }

  /** The largest distance of a draw from the mean; infinite by default. */
  default double reach() {
    return Double.POSITIVE_INFINITY;
  }

  /** The density at x; NaN, the default, if there is none or it is not known. */
  default double density(double x) {
    return Double.NaN;
  }

  /** The quantile at a level between 0 and 1; by default from the density, and NaN without one. */
  default double quantile(double level) {
    return Integral.quantile(this::density, level);
  }

  /** Whether it is a normal law of mean zero, for which some results are exact. */
  default boolean isNormal() {
    return false;
  }

  /** False if the rows of one sample get dependent noise, from {@link #series}. */
  default boolean isIndependent() {
    return true;
  }

  /**
   * The noise of one sample: its successive draws are the rows'. For dependent noise it is a new
   * object that remembers its past, and is its own series.
   */
  default NoiseModel series() {
    return this;
  }
}
