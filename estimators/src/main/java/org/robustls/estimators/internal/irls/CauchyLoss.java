package org.robustls.estimators.internal.irls;

import com.google.auto.service.AutoService;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.spi.LossProvider;
import org.robustls.estimators.spi.RobustLoss;

/** The loss log(1 + (u/c)²); the default c gives 95% efficiency at the Gaussian. */
@AutoService(LossProvider.class)
public final class CauchyLoss extends LossProvider {
  private static final Parameter<Double> C =
      Parameter.number("c", Range.above(0), "where the weight is one half, in scales")
          .withDefault("2.385");

  public CauchyLoss() {
    super("cauchy", "The Cauchy likelihood: weights fall but never reach zero", C);
  }

  @Override
  public RobustLoss create(Arguments arguments) {
    double c = arguments.get(C);
    return u -> 1 / (1 + (u / c) * (u / c));
  }
}
