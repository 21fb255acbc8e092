package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constant;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.text.Text;

/**
 * Least squares with any features that have a fourth moment. Outside the {@link LowerTail} at t, of
 * chance δ, put ρ = 1/(1 − t). Cantelli's inequality then allows k = √(1/(ε − δ) − 1) standard
 * deviations. The proofs are in docs/proofs.md.
 */
public record OlsCantelli(boolean homoscedastic, Optional<Double> shortfall) implements RiskBound {
  private static final Parameter<Double> T =
      Parameter.number(
              "t",
              Range.above(0).below(1),
              "how far the sample's Gram matrix may fall short; by default the best")
          .optional();

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {
    Bound bound =
        Setting.withFiniteWeights(Setting.unrestricted(Bound.of(constants, epsilon))).about("ols");
    bound =
        homoscedastic
            ? Setting.withFourthMoment(bound)
                .assuming(
                    "an error of mean zero that is independent of the features",
                    constants.hasNoiseAsError() && constants.hasCentredError())
            : bound.assumingFinite(
                "a finite E[|phi(X)|^4 (Y - f(X))^4]", constants.weightedErrorFourthMoment());
    if (!bound.applies()) {
      return bound;
    }
    LowerTail tail = LowerTail.of(constants);
    DoubleUnaryOperator value =
        t -> {
          double delta = tail.chance(n, t);
          double k = Math.sqrt(LowerTail.overChance(epsilon - delta) - 1);
          return Double.isInfinite(k)
              ? k
              : homoscedastic
                  ? ofIndependentNoise(constants, n, 1 / (1 - t), delta, k)
                  : ofAnyError(constants, n, 1 / (1 - t), k);
        };
    double t = shortfall.orElseGet(() -> LowerTail.best(value));
    double least =
        2
            * tail.weightedLeverage()
            * Math.log(tail.dimension() / epsilon)
            / Math.pow(shortfall.orElse(1.0), 2);
    bound =
        bound
            .assuming(
                "n above 2v log(d/epsilon)"
                    + (shortfall.isPresent() ? "/t^2" : "")
                    + ", which is "
                    + Text.rounded(least, 4)
                    + " here",
                Double.isFinite(value.applyAsDouble(t)))
            .plus("bound", value.applyAsDouble(t))
            .withDetail("t", t);
    return homoscedastic ? bound : bound.withConstant("M4", constants.weightedErrorFourthMoment());
  }

  /** ρ²(V + k√s)/n, with s = (M₄ − V² + 2(n − 1)Σμ²)/n. */
  private static double ofAnyError(Constants constants, long n, double rho, double k) {
    Constant total = constants.totalWeightedError();
    double known =
        total.accuracy() == Constant.Accuracy.UPPER_BOUND ? 0 : total.value() * total.value();
    double squares =
        constants.weightedErrors().stream().mapToDouble(mu -> mu.value() * mu.value()).sum();
    double s =
        (Math.max(0, constants.weightedErrorFourthMoment().value() - known)
                + 2 * (n - 1.0) * squares)
            / n;
    return rho * rho * (total.value() + k * Math.sqrt(s)) / n;
  }

  /** σ²(d + m + k√s)/n, where m and s bound the first two moments of n·risk/σ² − d. */
  private static double ofIndependentNoise(
      Constants constants, long n, double rho, double delta, double k) {
    double d = Setting.rank(constants);
    double normFourth = Math.pow(constants.kappa().value() * d, 2);
    double gramError = (normFourth - d) / n;
    double m = rho * gramError + Math.sqrt(delta * Math.max(0, normFourth - d * d) / n);
    double s =
        2 * d
            + 4 * m
            + (d + 2) * rho * rho * gramError
            + Math.max(0, Math.pow(constants.kappaPrime().value(), 2) - 3)
                * Math.pow(rho, 4)
                * normFourth
                / n;
    return constants.risk().errorAtOptimum() * (d + m + k * Math.sqrt(s)) / n;
  }

  @AutoService(BoundProvider.class)
  public static final class Kurtosis extends BoundProvider {
    public Kurtosis() {
      super("ols-kurtosis", "Least squares with fourth moments; the model may be wrong", T);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new OlsCantelli(false, arguments.find(T));
    }
  }

  @AutoService(BoundProvider.class)
  public static final class Homoscedastic extends BoundProvider {
    public Homoscedastic() {
      super("ols-homoscedastic", "Least squares with fourth moments and independent noise", T);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new OlsCantelli(true, arguments.find(T));
    }
  }
}
