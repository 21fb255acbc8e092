package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;

/**
 * With normal features and any independent noise, least squares has the mean excess risk σ²d/(n − d
 * − 1). Markov's inequality divides it by ε.
 */
@AutoService(BoundProvider.class)
public final class Markov extends BoundProvider implements RiskBound {

  public Markov() {
    super(
        "markov",
        "Least squares with normal features and any independent noise: its mean over epsilon");
  }

  @Override
  public RiskBound create(Arguments arguments) {
    return this;
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {

    double d = Setting.rank(constants);
    double mean = constants.risk().errorAtOptimum() * d / (n - d - 1);
    return Setting.withNormalFeatures(Bound.of(constants, epsilon))
        .assuming("n > d + 1", n > d + 1)
        .plus("markov", mean / epsilon)
        .withDetail("mean", mean);
  }
}
