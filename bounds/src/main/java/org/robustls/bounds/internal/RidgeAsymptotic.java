package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.text.Text;

/** Theorem 2.1. The second inequality replaces both weighted errors by ess sup E[e² | X]. */
public record RidgeAsymptotic(Setting setting, Inequality inequality) implements RiskBound {
  /** Which of the two gives the value. */
  public enum Inequality {
    FIRST,
    SECOND
  }

  @Override
  public Bound evaluate(Constants given, long n, double epsilon) {
    Constants constants = setting.applyTo(given);
    double lambda = constants.risk().lambda();
    double perDimension = 30.0 / n;
    double deviation = 1000 * Math.log(3 / epsilon) / n;
    double total = constants.totalWeightedError().value();
    double largest = constants.largestWeightedError().value();
    double conditional = constants.largestConditionalError().value();
    double dimension = constants.effectiveDimension().value();
    Bound bound =
        Bound.of(constants, epsilon)
            .markedAsymptotic()
            .about(lambda == 0 ? "ols" : "ridge:lambda=" + Text.exact(lambda))
            .assumingFinite("a finite fourth moment of the features", constants.kappa())
            .assumingFinite("a finite E[|phi(X)|^2 (Y - f(X))^2]", constants.totalWeightedError())
            .withDetail("first_inequality", perDimension * total + deviation * largest)
            .withDetail("second_inequality", conditional * (perDimension * dimension + deviation));
    return inequality == Inequality.FIRST
        ? bound.plus("dimension", perDimension * total).plus("deviation", deviation * largest)
        : bound
            .assuming(
                "a conditional error E[(Y - f(X))^2 | X] known to be bounded",
                Double.isFinite(conditional),
                constants.largestConditionalError())
            .plus("dimension", perDimension * dimension * conditional)
            .plus("deviation", deviation * conditional);
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final Parameter<Inequality> INEQUALITY =
        Parameter.choice(
                "inequality", Inequality.class, "which of the theorem's two bounds gives the value")
            .withDefault("first");

    public Plugin() {
      super(
          "ridge-asymptotic",
          "Theorem 2.1: ridge and least squares, for n large enough",
          Setting.LAMBDA,
          Setting.CONSTRAINT,
          INEQUALITY);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new RidgeAsymptotic(Setting.of(arguments), arguments.get(INEQUALITY));
    }
  }
}
