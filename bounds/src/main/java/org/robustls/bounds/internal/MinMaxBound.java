package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.text.Text;

/**
 * Theorem 3.1, for any estimator whose max 𝒟 is within {@code gap} of the least, at the α of
 * (3.9).
 */
public record MinMaxBound(Setting setting, Optional<Double> c, Optional<Double> cPrime, double gap)
    implements RiskBound {
  @Override
  public Bound evaluate(Constants given, long n, double epsilon) {
    Constants constants = setting.applyTo(given);
    double chi = constants.chi().value();
    double kappaPrime = constants.kappaPrime().value();
    double sigma = constants.sigma().value();
    double complexity = constants.kappa().value() * constants.effectiveDimension().value();
    double least = c.orElse(Double.NaN) * complexity * chi;
    double room = 1 - least / n;
    double width =
        Math.pow(
            2 * Math.sqrt(kappaPrime) * sigma + Math.sqrt(chi) * constants.diameter().value(), 2);
    double alpha = room / (2 * chi * width);
    Bound bound =
        Setting.withBoundedSet(Setting.withFourthMoment(Bound.of(constants, epsilon)))
            .markedUpToConstants()
            .assuming(
                "a finite fourth moment of the features, that is, a finite chi",
                Double.isFinite(chi),
                constants.kappa())
            .assuming(
                "values for c and c', which are not published: give them as c=...,c-prime=...",
                c.isPresent() && cPrime.isPresent());
    if (!bound.applies()) {
      return bound;
    }
    return bound
        .assuming(
            "n > c kappa chi D, which is " + Text.rounded(least, 6) + " here",
            n > least,
            constants.kappa(),
            constants.chi())
        .about("minmax-saddle:alpha=" + Text.exact(alpha))
        .withDetail("alpha", alpha)
        .plus("optimisation_gap", gap / (n * alpha))
        .plus("dimension", c.orElseThrow() * complexity * kappaPrime * sigma * sigma / n)
        .plus("deviation", -8 * chi * Math.log(epsilon) / n * width / room)
        .plus(
            "second_order",
            8 * chi * cPrime.orElseThrow() * Math.pow(complexity / n, 2) * width / room);
  }

  @Override
  public Optional<RiskBound> withUnknownConstants(double value) {
    return Optional.of(new MinMaxBound(setting, Optional.of(value), Optional.of(value), gap));
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final Parameter<Double> C =
        Parameter.number("c", Range.above(0), "the theorem's first unpublished constant")
            .optional();
    private static final Parameter<Double> C_PRIME =
        Parameter.number("c-prime", Range.above(0), "its second").optional();
    private static final Parameter<Double> GAP =
        Parameter.number(
                "gap",
                Range.atLeast(0),
                "how far the estimator's max D is above the least possible")
            .withDefault("0");

    public Plugin() {
      super(
          "minmax",
          "Theorem 3.1: the min-max estimator on a bounded set, with fourth moments",
          C,
          C_PRIME,
          GAP,
          Setting.LAMBDA,
          Setting.CONSTRAINT);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new MinMaxBound(
          Setting.of(arguments), arguments.find(C), arguments.find(C_PRIME), arguments.get(GAP));
    }

    @Override
    public List<String> examples() {
      return List.of("minmax:c=1,c-prime=1,constraint=ball(radius=20)");
    }
  }
}
