package org.robustls.models.internal;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * The factors that make the MCD's covariance right for normal rows. Those for small samples have
 * the form 1/(1 − c/nᵇ), with the constants that Pison, Van Aelst and Willems (2002) found by
 * simulation.
 */
final class McdCorrection {
  private McdCorrection() {}

  /**
   * Croux and Haesbroeck's (1999), for the covariance of that share of the rows nearest the centre.
   */
  static double consistency(int p, double share) {
    return share
        / ChiSquaredDistribution.of(p + 2)
            .cumulativeProbability(
                ChiSquaredDistribution.of(p).inverseCumulativeProbability(share));
  }

  static double ofRaw(int n, int p) {
    return switch (p) {
      case 1 -> factor(Math.exp(0.262024211897096) / Math.pow(n, 0.604756680630497));
      case 2 -> factor(Math.exp(0.673292623522027) / Math.pow(n, 0.691365864961895));
      default ->
          through(
              n,
              p,
              1.42764571687802 / Math.pow(p, 1.26263336932151),
              1.06141115981725 / Math.pow(p, 1.28907991440387));
    };
  }

  static double ofReweighted(int n, int p) {
    return switch (p) {
      case 1 -> factor(Math.exp(1.11098143415027) / Math.pow(n, 1.5182890270453));
      case 2 -> factor(Math.exp(3.11101712909049) / Math.pow(n, 1.91401056721863));
      default ->
          through(
              n,
              p,
              1.02842572724793 / Math.pow(p, 1.67659883081926),
              0.26800273450853 / Math.pow(p, 1.35968562893582));
    };
  }

  /** From the power of n through the deficits at n = 2p² and 3p². */
  private static double through(int n, int p, double atTwice, double atThrice) {
    return factor(
        atTwice * Math.pow(n / (2.0 * p * p), Math.log(atThrice / atTwice) / Math.log(1.5)));
  }

  /** In the smallest samples the fitted curves pass 1, and say nothing. */
  private static double factor(double deficit) {
    return deficit < 1 ? 1 / (1 - deficit) : 1;
  }
}
