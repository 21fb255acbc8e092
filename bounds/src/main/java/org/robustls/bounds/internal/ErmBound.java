package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.text.Text;

/** Theorem 2.2: 1920·B·√(E e⁴)·[(3Bd + log(2/ε))/n + (4Bd/n)²]. */
public record ErmBound(Setting setting) implements RiskBound {
  @Override
  public Bound evaluate(Constants given, long n, double epsilon) {
    Constants constants = setting.applyTo(given);
    double b = constants.largestLeverage().value();
    double spread = b * constants.risk().design().dimension();
    double confidence = Math.log(2 / epsilon);
    double least = 1280 * b * b * (3 * spread + confidence + 16 * spread * spread / n);
    double factor = 1920 * b * constants.kappaPrime().value() * constants.risk().errorAtOptimum();
    Bound bound =
        Setting.withoutRidge(
            Setting.withBoundedFeatures(Setting.withFourthMoment(Bound.of(constants, epsilon))));
    return bound
        .assuming("epsilon >= 2/n", epsilon >= 2.0 / n)
        .assuming(
            "n > 1280 B^2 (3Bd + log(2/epsilon) + 16 (Bd)^2/n), which is "
                + Text.rounded(least, 6)
                + " here",
            n > least,
            constants.largestLeverage())
        .plus("dimension", factor * 3 * spread / n)
        .plus("deviation", factor * confidence / n)
        .plus("second_order", factor * Math.pow(4 * spread / n, 2));
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    public Plugin() {
      super(
          "erm",
          "Theorem 2.2: the risk minimiser, with bounded features and a fourth moment",
          Setting.CONSTRAINT);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new ErmBound(Setting.of(arguments));
    }
  }
}
