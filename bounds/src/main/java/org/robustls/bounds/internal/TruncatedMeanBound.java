package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Optional;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.text.Text;
import org.robustls.designs.Risk;

/**
 * Section 4.1: with probability 1 − 2ε the truncated mean's squared error is at most 2v·log(1/ε)/n.
 */
public record TruncatedMeanBound(Optional<Double> givenMoment) implements RiskBound {
  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {
    Risk risk = constants.risk();
    double actual = risk.errorAtOptimum() + risk.excess(new double[risk.design().dimension()]);
    double moment = givenMoment.orElse(actual);
    boolean interceptOnly =
        risk.design().dimension() == 1
            && Arrays.stream(risk.design().sample(1000, risk.noise(), RandomStream.of(1)).column(0))
                    .distinct()
                    .count()
                == 1;
    return Bound.of(constants, epsilon)
        .withConfidence(1 - 2 * epsilon)
        .about(
            "truncated-mean:second-moment="
                + Text.exact(moment)
                + ",epsilon="
                + Text.exact(epsilon))
        .assuming(
            "the intercept-only model, such as independent:d=1, without ridge or constraint",
            interceptOnly && risk.lambda() == 0 && risk.constraint().isEmpty(),
            constants.kappa())
        .assuming(
            "a positive second-moment of at least E Y^2, which is "
                + Text.rounded(actual, 6)
                + " here",
            moment >= actual * (1 - 1e-12) && moment > 0)
        .assuming("epsilon < 1/2, since each side may fail with probability epsilon", epsilon < 0.5)
        .plus("deviation", -2 * moment * Math.log(epsilon) / n)
        .withDetail("second_moment", moment)
        .withDetail("chebyshev", moment / (n * epsilon));
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final Parameter<Double> MOMENT =
        Parameter.number(
                "second-moment",
                Range.above(0),
                "the known bound on E Y^2; by default E Y^2 itself")
            .optional();

    public Plugin() {
      super(
          "truncated-mean",
          "Section 4.1: the truncated mean at confidence 1 - 2 epsilon, beside Chebyshev's bound",
          MOMENT);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new TruncatedMeanBound(arguments.find(MOMENT));
    }
  }
}
