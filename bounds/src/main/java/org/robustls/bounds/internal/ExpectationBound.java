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

/**
 * The step from (1.1) to (1.2): deviations of at most κ(d + log(1/ε))/n give a mean of at most κ(d
 * + 1)/n.
 */
public record ExpectationBound(Optional<Double> kappa) implements RiskBound {
  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {
    double unit = kappa.orElse(Double.NaN) / n;
    int d = constants.risk().design().dimension();
    return Bound.of(constants, epsilon)
        .inExpectation()
        .markedUpToConstants()
        .assumingUnverified(
            "a kappa for which (1.1) holds at every epsilon, taken on trust: give it as kappa=...",
            kappa.isPresent())
        .plus("dimension", unit * d)
        .plus("integrated_tail", unit)
        .withDetail("deviation_bound", unit * (d - Math.log(epsilon)));
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final Parameter<Double> KAPPA =
        Parameter.number("kappa", Range.above(0), "the constant of the deviation bound (1.1)")
            .optional();

    public Plugin() {
      super("expectation", "From deviations (1.1) to the expected excess risk (1.2)", KAPPA);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new ExpectationBound(arguments.find(KAPPA));
    }

    @Override
    public List<String> examples() {
      return List.of("expectation:kappa=100");
    }
  }
}
