package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;

/**
 * Whatever the features, no estimator has a mean excess risk below σ²d/(n − d + 1) for all
 * coefficients and all noises of variance σ² (Mourtada, 2022).
 */
@AutoService(BoundProvider.class)
public final class MinimaxLower extends BoundProvider implements RiskBound {

  public MinimaxLower() {
    super("minimax-lower", "No estimator's worst-case mean is lower (Mourtada 2022)");
  }

  @Override
  public RiskBound create(Arguments arguments) {
    return this;
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {

    double d = Setting.rank(constants);
    return Setting.unrestricted(Bound.of(constants, epsilon))
        .as(Bound.Relation.LOWER_BOUND)
        .inExpectation()
        .about("ols")
        .assuming("n >= d", n >= d)
        .plus("minimax", constants.risk().errorAtOptimum() * d / (n - d + 1));
  }
}
