package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.text.Text;

/**
 * Theorem 3.1 of Audibert and Catoni (2011), at the α of (3.9). Its constants, and the factor 2 on
 * the gap that the paper lacks, are proved in docs/proofs.md.
 */
public record MinMaxBound(Setting setting, OptionalDouble c, OptionalDouble cPrime, double gap)
    implements RiskBound {
  private static final int PROVED_C = 37;
  private static final int PROVED_C_PRIME = 6;

  static final Parameter<Double> GAP =
      Parameter.number(
              "gap", Range.atLeast(0), "how far the estimator's max D is above the least possible")
          .withDefault("0");

  /** What all three bounds for the min-max estimator assume. */
  static Bound withItsAssumptions(Bound bound, double gap) {
    return bound
        .assuming(
            "a finite fourth moment of the features, that is, a finite chi",
            bound.constants().chi().isFinite(),
            bound.constants().kappa())
        .assumingUnverified(
            "a fit whose max D is within " + Text.exact(gap) + " of the least possible", true);
  }

  private boolean isProved() {
    return c.orElse(0) >= PROVED_C && cPrime.orElse(0) >= PROVED_C_PRIME;
  }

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
        withItsAssumptions(
            Setting.withBoundedSet(Setting.withFourthMoment(Bound.of(constants, epsilon))), gap);
    bound =
        isProved()
            ? bound
            : bound
                .markedUpToConstants()
                .assuming("values for c and c'", c.isPresent() && cPrime.isPresent());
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
        .plus("optimisation_gap", 2 * gap / (n * alpha))
        .plus("dimension", c.orElseThrow() * complexity * kappaPrime * sigma * sigma / n)
        .plus("deviation", -8 * chi * Math.log(epsilon) / n * width / room)
        .plus(
            "second_order",
            8 * chi * cPrime.orElseThrow() * Math.pow(complexity / n, 2) * width / room);
  }

  @Override
  public Optional<RiskBound> withUnknownConstants(double value) {
    return isProved()
        ? Optional.empty()
        : Optional.of(
            new MinMaxBound(setting, OptionalDouble.of(value), OptionalDouble.of(value), gap));
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final Parameter<OptionalDouble> C = constant("c", "first", PROVED_C);
    private static final Parameter<OptionalDouble> C_PRIME =
        constant("c-prime", "second", PROVED_C_PRIME);

    private static Parameter<OptionalDouble> constant(String name, String which, int proved) {
      return Parameter.numberOr(
              name,
              Range.above(0),
              "unknown",
              "the theorem's " + which + " constant; no value below the default is proved")
          .withDefault(Integer.toString(proved))
          .withDefaultUpTo("1.1.0", "unknown");
    }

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
          Setting.of(arguments), arguments.get(C), arguments.get(C_PRIME), arguments.get(GAP));
    }

    @Override
    public List<String> examples() {
      return List.of("minmax", "minmax:c=1,c-prime=1,constraint=ball(radius=20)");
    }
  }
}
