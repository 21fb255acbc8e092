package org.robustls.bounds.internal;

import java.util.Optional;

/**
 * Theorems 1 and 2 of docs/proofs.md at one choice of α, γ and η. With probability 1 − ε the
 * truncated criterion is at least the excess risk less a(t)t² + b, at every distance t from the
 * optimum.
 */
record MinMaxTheorem(Inputs given, double alpha, double gamma, double eta) {
  private static final double LOG_4 = Math.log(4);
  private static final int HALVINGS = 45;

  /**
   * The problem's constants, in the proofs' letters: Λ, V, v, K, χ and σ².
   *
   * @param diameter that of Θ, for Theorem 1; infinite for Theorem 2
   * @param radius the free T of Theorem 2, if the user gave it
   */
  record Inputs(
      double largestError,
      double totalError,
      double weightedLeverage,
      double normFourth,
      double chi,
      double variance,
      double n,
      double epsilon,
      double gap,
      boolean centred,
      double diameter,
      Optional<Double> radius) {
    boolean isBounded() {
      return Double.isFinite(diameter);
    }

    /** Beyond this, a(T) is at least 1, or J is negative. */
    double largestAlpha() {
      return isBounded()
          ? 2 / (4 * largestError + Math.pow(chi * diameter, 2))
          : Math.min(0.5 / largestError, 1 / (chi * chi * variance));
    }
  }

  double a(double t) {
    double leverage = given.weightedLeverage / (gamma * given.n);
    return given.centred
        ? gamma + leverage + alpha / 2 * (4 * given.largestError + Math.pow(given.chi * t, 2))
        : gamma
            + (1 + 1 / eta) * leverage
            + alpha / 2 * Math.pow(2 * Math.sqrt(given.largestError) + given.chi * t, 2);
  }

  double b() {
    double chance = given.isBounded() ? given.epsilon : 0.9 * given.epsilon;
    return (3 + (given.centred ? 0 : 2 * eta)) * given.totalError / (2 * gamma * given.n)
        + 3 * given.normFourth / (8 * Math.pow(gamma * given.n, 2) * alpha)
        - Math.log(chance) / (given.n * alpha);
  }

  private double g() {
    return given.gap / (given.n * alpha);
  }

  /** What the criterion is at least, at every distance beyond T. */
  double j(double t) {
    double squares = 0.4 * t * t;
    return squares * (slopeOfJ() - curvatureOfJ() * squares) - costOfJ();
  }

  private double slopeOfJ() {
    return 1 - 2 * Math.sqrt(given.weightedLeverage / given.n);
  }

  private double curvatureOfJ() {
    return alpha * given.chi * given.chi / 2;
  }

  private double costOfJ() {
    double m = given.variance / 0.6;
    double l = Math.log(20 / given.epsilon) / (given.n * alpha);
    return 3 * given.normFourth / (8 * given.weightedLeverage * given.n * alpha)
        + m
        + Math.sqrt(2 * m * l * LOG_4)
        + (1 + LOG_4 / 3) * l;
  }

  /**
   * T. If it is free, the least with J > b + g is best, since a(T) rises; without one, where J is
   * largest.
   */
  double t() {
    if (given.isBounded() || given.radius.isPresent()) {
      return given.radius.orElse(given.diameter);
    }
    double need = (costOfJ() + b() + g()) * (1 + 1e-9);
    double room = Math.pow(slopeOfJ(), 2) - 4 * curvatureOfJ() * need;
    return Math.sqrt(
        (room > 0 ? 2 * need / (slopeOfJ() + Math.sqrt(room)) : slopeOfJ() / (2 * curvatureOfJ()))
            / 0.4);
  }

  /** How far the conditions are from holding; negative if they hold. It leads a search to them. */
  double violation() {
    double t = t();
    double worst = Math.max(a(t) - 1, given.isBounded() ? -1 : (b() + g() - j(t)) / given.variance);
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }

  /** The bound, if the conditions hold: the root t₁² of t²(1 − a(t)) = C, or else C/(1 − a(T)). */
  double value() {
    double c = 2 * b() + g();
    double high = t();
    if (high * high * (1 - a(high)) <= c) {
      return c / (1 - a(high));
    }
    double low = Math.sqrt(c);
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = Math.sqrt(low * high);
      if (middle * middle * (1 - a(middle)) > c) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high * high;
  }
}
