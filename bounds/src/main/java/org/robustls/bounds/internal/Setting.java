package org.robustls.bounds.internal;

import java.util.Optional;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.designs.Risk;

/** The λ and Θ that a bound's own spec names. Where it is silent, those of the scenario hold. */
record Setting(Optional<Double> lambda, Optional<ConstraintSet> constraint) {
  static final Parameter<Double> LAMBDA =
      Parameter.number(
              "lambda",
              Range.atLeast(0).atMost(1e100),
              "the ridge penalty; by default the scenario's, or 0")
          .optional();
  static final Parameter<ConstraintSet> CONSTRAINT =
      Parameter.plugin(
              "constraint",
              ConstraintSet.KIND,
              "the set of coefficients; by default the scenario's")
          .optional();

  static Setting of(Arguments arguments) {
    return new Setting(arguments.find(LAMBDA), arguments.find(CONSTRAINT));
  }

  Constants applyTo(Constants given) {
    return given.with(
        lambda.orElse(given.risk().lambda()), constraint.or(given.risk()::constraint).orElse(null));
  }

  static Bound withoutRidge(Bound bound) {
    return bound
        .assuming(
            "lambda = 0: the theorem is about the empirical risk minimiser",
            bound.constants().risk().lambda() == 0)
        .about("ols");
  }

  /** For a result on all coefficients, without a penalty. */
  static Bound unrestricted(Bound bound) {
    Risk risk = bound.constants().risk();
    return bound.assuming(
        "lambda = 0 and no constraint", risk.lambda() == 0 && risk.constraint().isEmpty());
  }

  /** The d of such a result: the rank of Q. */
  static double rank(Constants constants) {
    return constants.effectiveDimension().value();
  }

  /** Normal features, and an error that is independent of them. */
  static Bound withNormalFeatures(Bound bound) {
    return unrestricted(bound)
        .about("ols")
        .assuming("normal features of mean zero", bound.constants().hasNormalFeatures())
        .assuming(
            "an error that is independent of the features", bound.constants().hasNoiseAsError());
  }

  /** For a result that depends on the whole law of the noise. */
  static Bound withScaledNoise(Bound bound) {
    return bound.assuming(
        "features of mean zero, and an error that is a positive multiple of the noise",
        bound.constants().noiseScale().orElse(0) > 0);
  }

  static Bound withFiniteWeights(Bound bound) {
    return bound
        .assumingFinite(
            "a finite fourth moment of the features", bound.constants().weightedLeverage())
        .assumingFinite(
            "a finite E[|phi(X)|^2 (Y - f(X))^2]", bound.constants().totalWeightedError());
  }

  static Bound withFourthMoment(Bound bound) {
    return bound.assumingFinite(
        "a finite fourth moment of the error Y - f(X), that is, a finite kappa_prime",
        bound.constants().kappaPrime());
  }

  static Bound withBoundedFeatures(Bound bound) {
    return bound.assumingFinite(
        "bounded features, that is, a finite B", bound.constants().largestLeverage());
  }

  static Bound withBoundedSet(Bound bound) {
    return bound.assuming(
        "a bounded constraint set, such as constraint=ball(radius=100)",
        bound.constants().diameter().isFinite());
  }
}
