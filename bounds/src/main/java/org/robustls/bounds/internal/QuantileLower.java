package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;

/**
 * With normal noise and any features, no estimator's 1 − ε quantile is below σ²y/n for all
 * coefficients, where y is that quantile of χ²(d), if its density f has y·f(y) ≤ 1 − ε. The proof
 * is in docs/proofs.md.
 */
@AutoService(BoundProvider.class)
public final class QuantileLower extends BoundProvider implements RiskBound {
  public QuantileLower() {
    super("quantile-lower", "With normal noise, no estimator's worst-case quantile is lower");
  }

  @Override
  public RiskBound create(Arguments arguments) {
    return this;
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {
    Bound bound =
        Setting.unrestricted(Bound.of(constants, epsilon))
            .as(Bound.Relation.LOWER_BOUND)
            .about("ols")
            .assuming(
                "normal noise that is independent of the features",
                constants.hasNoiseAsError() && constants.risk().noise().isNormal());
    if (!bound.applies()) {
      return bound;
    }
    ChiSquaredDistribution squares = ChiSquaredDistribution.of(Setting.rank(constants));
    double y = squares.inverseSurvivalProbability(epsilon);
    return bound
        .assuming(
            "y f(y) <= 1 - epsilon at the quantile y of chi^2(d), which takes a small epsilon if d"
                + " is large",
            y * squares.density(y) <= 1 - epsilon)
        .plus("quantile", constants.risk().errorAtOptimum() * y / n);
  }
}
