package org.robustls.estimators.internal.penalised;

import com.google.auto.service.AutoService;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.spi.Penalty;
import org.robustls.estimators.spi.PenaltyProvider;

/**
 * λ(mix·|β| + (1 − mix)·β²/2), of Zou and Hastie (2005). With a mix of 1 it is Tibshirani's (1996)
 * lasso.
 */
public record ElasticNet(double mix) implements Penalty {
  static final Parameter<Double> MIX =
      Parameter.number(
              "mix",
              Range.atLeast(0).atMost(1),
              "1 is the lasso and 0 ridge regression; glmnet's alpha")
          .withDefault("1");

  @Override
  public double slope(double size, double strength) {
    return mix * strength;
  }

  @Override
  public double ridge(double strength) {
    return (1 - mix) * strength;
  }

  @AutoService(PenaltyProvider.class)
  public static final class Plugin extends PenaltyProvider {
    public Plugin() {
      super("l1", "The lasso's sum of absolute slopes; with a mix below 1, the elastic net", MIX);
    }

    @Override
    public Penalty create(Arguments arguments) {
      return new ElasticNet(arguments.get(MIX));
    }
  }
}
