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
 * Theorem 1.1: κ(A² + H²)(d·log[2 + min(ℛ/n, n/d)] + log(1/ε))/n. The sup-norm diameter H and the
 * basis constant ℛ are replaced by their upper bounds √B·T and B·d.
 */
public record BirgeMassart(Setting setting, Optional<Double> kappa, Optional<Double> momentScale)
    implements RiskBound {
  @Override
  public Bound evaluate(Constants given, long n, double epsilon) {
    Constants constants = setting.applyTo(given);
    int d = constants.risk().design().dimension();
    double a = momentScale.orElse(Math.max(constants.sigma().value(), Double.MIN_NORMAL));
    double moment = constants.exponentialMoment(a).value();
    double leverage = constants.largestLeverage().value();
    double width = Math.sqrt(leverage) * constants.diameter().value();
    double factor = kappa.orElse(Double.NaN) * (a * a + width * width) / n;
    double basis =
        constants.effectiveDimension().value() < d ? Double.POSITIVE_INFINITY : leverage * d;
    return Setting.withoutRidge(
            Setting.withBoundedSet(Setting.withBoundedFeatures(Bound.of(constants, epsilon))))
        .assuming(
            "an exponential moment E[exp(|Y - f(X)|/A) | X] known to be bounded, at A = "
                + Text.rounded(a, 4),
            Double.isFinite(moment))
        .assuming(
            "a value for kappa, which is not published: give one as kappa=...", kappa.isPresent())
        .plus("dimension", factor * d * Math.log(2 + Math.min(basis / n, (double) n / d)))
        .plus("deviation", -factor * Math.log(epsilon))
        .withDetail("A", a)
        .withDetail("M_upper_bound", moment)
        .withDetail("H_upper_bound", width)
        .withDetail("R_upper_bound", basis)
        .markedUpToConstants();
  }

  @Override
  public Optional<RiskBound> withUnknownConstants(double value) {
    return Optional.of(new BirgeMassart(setting, Optional.of(value), momentScale));
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final Parameter<Double> KAPPA =
        Parameter.number("kappa", Range.above(0), "the theorem's unpublished constant").optional();
    private static final Parameter<Double> A =
        Parameter.number(
                "A", Range.above(0), "the scale of the exponential moment; by default sigma")
            .optional();

    public Plugin() {
      super(
          "birge-massart",
          "Theorem 1.1: the risk minimiser on a bounded model, with exponential moments",
          KAPPA,
          A,
          Setting.CONSTRAINT);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new BirgeMassart(Setting.of(arguments), arguments.find(KAPPA), arguments.find(A));
    }

    @Override
    public List<String> examples() {
      return List.of("birge-massart:kappa=1,constraint=ball(radius=20)");
    }
  }
}
