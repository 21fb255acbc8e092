package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import org.robustls.bounds.Bound;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.designs.Risk;

/**
 * Section 4.2: ∫R dρ ≤ ∫r dρ + (K(ρ, π) + log(1/ε))/rate, for Gaussian ρ and π whose inverse
 * covariances are multiples of Q + λI.
 */
@AutoService(BoundProvider.class)
public final class PacBayes extends BoundProvider {
  private static final Parameter<Double> RATE =
      Parameter.number(
              "rate",
              Range.above(0),
              "the factor on R - r in the exponent, the paper's lambda; by default n")
          .optional();
  private static final Parameter<Double> PRIOR =
      Parameter.number(
              "prior-precision",
              Range.above(0),
              "the prior's inverse covariance, as a multiple of Q")
          .withDefault("1");
  private static final Parameter<Double> POSTERIOR =
      Parameter.number("posterior-precision", Range.above(0), "the same for the posterior")
          .withDefault("1");
  private static final Parameter<Double> DISTANCE =
      Parameter.number(
              "distance",
              Range.atLeast(0),
              "the squared distance between their means, in the norm of Q")
          .withDefault("0");
  private static final Parameter<Double> EMPIRICAL =
      Parameter.number("empirical", Range.any(), "the posterior mean of the observable process r")
          .withDefault("0");

  public PacBayes() {
    super(
        "pac-bayes",
        "Section 4.2: the PAC-Bayesian inequality for a Gaussian prior and posterior",
        RATE,
        PRIOR,
        POSTERIOR,
        DISTANCE,
        EMPIRICAL);
  }

  @Override
  public boolean needsArguments() {
    return true;
  }

  @Override
  public RiskBound create(Arguments arguments) {
    double ratio = arguments.get(PRIOR) / arguments.get(POSTERIOR);
    return (constants, n, epsilon) -> {
      Risk risk = constants.risk();
      double dimension =
          risk.lambda() > 0 ? risk.design().dimension() : constants.effectiveDimension().value();
      double divergence =
          (dimension * (ratio - 1 - Math.log(ratio))
                  + arguments.get(PRIOR) * arguments.get(DISTANCE))
              / 2;
      double rate = arguments.find(RATE).orElse((double) n);
      return Bound.of(constants, epsilon)
          .assumingUnverified(
              "an observable r with E exp(rate (R(f) - r(f))) <= 1 for every f, taken on trust",
              true)
          .assuming(
              "no constraint set, since Gaussians cover all coefficients",
              risk.constraint().isEmpty())
          .plus("empirical", arguments.get(EMPIRICAL))
          .plus("complexity", divergence / rate)
          .plus("deviation", -Math.log(epsilon) / rate)
          .withDetail("kullback_leibler", divergence)
          .withDetail("rate", rate);
    };
  }
}
