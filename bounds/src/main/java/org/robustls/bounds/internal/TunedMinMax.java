package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.text.Text;

/**
 * The {@link MinMaxTheorem} at its best free parameters. They ignore the sample, so any choice is
 * valid.
 */
public record TunedMinMax(Setting setting, boolean bounded, Choices choices, double gap)
    implements RiskBound {
  /** Above every bound, so that a search prefers any point that meets the conditions. */
  private static final double INFEASIBLE = 1e250;

  /** An α of few digits reads better in a spec, if it costs no more than this factor. */
  private static final double COST_OF_ROUNDING = 1.001;

  private static final Parameter<Double> ALPHA =
      free("alpha", Range.above(0), "the estimator's alpha");
  private static final Parameter<Double> GAMMA =
      free(
          "gamma",
          Range.above(0).below(1),
          "the share of the excess risk that the smoothing may cost");
  private static final Parameter<Double> ETA =
      free("eta", Range.above(0), "the weight in Young's inequality, unless the error is centred");
  private static final Parameter<Double> RADIUS =
      free("T", Range.above(0), "the distance beyond which no fit can win");
  private static final Parameter<Boolean> CENTRED =
      Parameter.flag(
              "centred",
              "whether to use E[e | X] = 0; by default, if the design is known to have it")
          .optional();

  private static Parameter<Double> free(String name, Range range, String meaning) {
    return Parameter.number(name, range, meaning + "; by default the best").optional();
  }

  /** What the user fixed. */
  record Choices(
      Optional<Double> alpha,
      Optional<Double> gamma,
      Optional<Double> eta,
      Optional<Double> radius,
      Optional<Boolean> centred) {
    static Choices of(Arguments arguments) {
      return new Choices(
          arguments.find(ALPHA),
          arguments.find(GAMMA),
          arguments.find(ETA),
          arguments.find(RADIUS),
          arguments.find(CENTRED));
    }
  }

  @Override
  public Bound evaluate(Constants given, long n, double epsilon) {
    Constants constants = setting.applyTo(given);
    boolean centred = choices.centred.orElseGet(constants::hasCentredError);
    Bound bound = assumptions(constants, epsilon, centred);
    if (!bound.applies()) {
      return bound;
    }
    MinMaxTheorem best =
        best(
            new MinMaxTheorem.Inputs(
                constants.largestWeightedError().value(),
                constants.totalWeightedError().value(),
                constants.weightedLeverage().value(),
                Math.pow(constants.kappa().value() * constants.effectiveDimension().value(), 2),
                constants.chi().value(),
                constants.risk().errorAtOptimum(),
                (double) n,
                epsilon,
                gap,
                centred,
                bounded ? constants.diameter().value() : Double.POSITIVE_INFINITY,
                choices.radius));
    bound =
        bound.assuming(
            "a(T) < 1"
                + (bounded ? "" : " and J > b + g")
                + ", which takes enough rows"
                + (choices.alpha.isPresent() ? " and a small alpha" : ""),
            best.violation() < 0);
    if (!bound.applies()) {
      return bound;
    }
    bound =
        bound
            .about("minmax-saddle:alpha=" + Text.exact(best.alpha()))
            .plus("bound", best.value())
            .withConstant("Lambda", constants.largestWeightedError())
            .withConstant("V", constants.totalWeightedError())
            .withDetail("alpha", best.alpha())
            .withDetail("gamma", best.gamma())
            .withDetail("T", best.t())
            .withDetail("a", best.a(best.t()))
            .withDetail("b", best.b());
    bound = centred ? bound : bound.withDetail("eta", best.eta());
    return bounded ? bound : bound.withDetail("J", best.j(best.t()));
  }

  private Bound assumptions(Constants constants, double epsilon, boolean centred) {
    Bound bound =
        MinMaxBound.withItsAssumptions(Bound.of(constants, epsilon), gap)
            .assumingFinite("a finite E[|phi(X)|^2 (Y - f(X))^2]", constants.totalWeightedError())
            .assuming("an error that is not zero", constants.risk().errorAtOptimum() > 0);
    bound =
        bounded
            ? Setting.withBoundedSet(bound)
            : bound.assuming("lambda = 0", constants.risk().lambda() == 0);
    String text = "a centred error, E[e | X] = 0";
    return !centred
        ? bound
        : constants.hasCentredError()
            ? bound.assuming(text, true)
            : bound.assumingUnverified(text, true);
  }

  private MinMaxTheorem best(MinMaxTheorem.Inputs inputs) {
    double largest = inputs.largestAlpha();
    MinMaxTheorem best =
        bestAt(
            inputs,
            Least.of(alpha -> cost(bestAt(inputs, alpha)), choices.alpha, 1e-4 * largest, largest)
                .at());
    if (choices.alpha.isPresent() || best.violation() >= 0) {
      return best;
    }
    MinMaxTheorem rounded =
        bestAt(inputs, BigDecimal.valueOf(best.alpha()).round(new MathContext(3)).doubleValue());
    return cost(rounded) <= COST_OF_ROUNDING * cost(best) ? rounded : best;
  }

  private MinMaxTheorem bestAt(MinMaxTheorem.Inputs inputs, double alpha) {
    DoubleFunction<MinMaxTheorem> atGamma =
        gamma ->
            new MinMaxTheorem(
                inputs,
                alpha,
                gamma,
                inputs.centred()
                    ? 0
                    : Least.of(
                            eta -> cost(new MinMaxTheorem(inputs, alpha, gamma, eta)),
                            choices.eta,
                            1e-9,
                            100)
                        .at());
    return atGamma.apply(
        Least.of(gamma -> cost(atGamma.apply(gamma)), choices.gamma, 1e-3, 1).at());
  }

  private static double cost(MinMaxTheorem theorem) {
    double violation = theorem.violation();
    return violation < 0 ? theorem.value() : INFEASIBLE * (1 + violation);
  }

  @AutoService(BoundProvider.class)
  public static final class Bounded extends BoundProvider {
    public Bounded() {
      super(
          "minmax-tuned",
          "The min-max estimator on a bounded set, at its best alpha; the error needs no fourth"
              + " moment",
          ALPHA,
          GAMMA,
          ETA,
          CENTRED,
          MinMaxBound.GAP,
          Setting.LAMBDA,
          Setting.CONSTRAINT);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new TunedMinMax(
          Setting.of(arguments), true, Choices.of(arguments), arguments.get(MinMaxBound.GAP));
    }
  }

  @AutoService(BoundProvider.class)
  public static final class Unbounded extends BoundProvider {
    public Unbounded() {
      super(
          "minmax-unbounded",
          "The min-max estimator on any convex set, such as all coefficients, at its best alpha",
          ALPHA,
          GAMMA,
          ETA,
          RADIUS,
          CENTRED,
          MinMaxBound.GAP,
          Setting.CONSTRAINT);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new TunedMinMax(
          Setting.of(arguments), false, Choices.of(arguments), arguments.get(MinMaxBound.GAP));
    }
  }
}
