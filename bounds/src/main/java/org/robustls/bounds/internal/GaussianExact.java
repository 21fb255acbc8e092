package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;

/**
 * With normal features and noise, the excess risk of least squares is σ²d/(n − d + 1) times an F(d,
 * n − d + 1) variable.
 */
@AutoService(BoundProvider.class)
public final class GaussianExact extends BoundProvider implements RiskBound {
  /**
   * From here on the limit is right to nine digits, and the incomplete beta function starts to lose
   * them.
   */
  private static final double MANY = 1e9;

  public GaussianExact() {
    super("gaussian-exact", "The exact quantile of least squares, for normal features and noise");
  }

  @Override
  public RiskBound create(Arguments arguments) {
    return this;
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {

    double d = Setting.rank(constants);
    Bound bound =
        Setting.withNormalFeatures(Bound.of(constants, epsilon))
            .as(Bound.Relation.EXACT)
            .assuming("normal noise", constants.risk().noise().isNormal())
            .assuming("n >= d", n >= d);
    if (!bound.applies()) {
      return bound;
    }
    double variance = constants.risk().errorAtOptimum();
    return bound
        .plus("quantile", variance * ratioOfSquares(d, n - d + 1, epsilon))
        .withDetail("mean", n > d + 1 ? variance * d / (n - d - 1) : Double.POSITIVE_INFINITY);
  }

  /** The value that χ²(above)/χ²(below) exceeds with that chance. */
  private static double ratioOfSquares(double above, double below, double chance) {
    double limit = ChiSquaredDistribution.of(above).inverseSurvivalProbability(chance);
    return below > MANY * (above + limit)
        ? limit / below
        : FDistribution.of(above, below).inverseSurvivalProbability(chance) * above / below;
  }
}
