package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import com.google.common.collect.MapMaker;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;

/**
 * The central limit theorem. For least squares, n times the excess risk tends to Σ μⱼχ²₁, with μ
 * the eigenvalues of Q⁻¹E[e²φφᵀ]. An M-estimator has its own sandwich there, and a bias.
 */
public final class NormalLimit implements RiskBound {

  /**
   * A direction of Q rests on about n/v rows of a sample, and the error's variance on n/κ′². With
   * fewer than these, the average of a sample is often far from the mean.
   */
  private static final double LEAST_ROWS_A_DIRECTION = 10;

  private static final double LEAST_ROWS_FOR_THE_ERROR = 10;

  /** A loss that gives up on such rows makes the fit jump with their number, so it needs more. */
  private static final double LEAST_ROWS_A_DIRECTION_IF_ROBUST = 30;

  /** A bias that may be this share of the value is worth a warning. */
  private static final double NOTABLE_BIAS = 0.25;

  private final String spec;
  private final Estimator estimator;
  private final Map<Constants, Optional<Limit>> limits = new MapMaker().weakKeys().makeMap();

  private NormalLimit(String spec, Estimator estimator) {
    this.spec = spec;
    this.estimator = estimator;
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {
    Bound bound =
        assumptions(constants, epsilon)
            .as(Bound.Relation.APPROXIMATION)
            .markedLimit()
            .about(spec)
            .assuming("n >= d", n >= Setting.rank(constants));
    if (!bound.applies()) {
      return bound;
    }
    Optional<Limit> found =
        limits.computeIfAbsent(
            constants,
            unused ->
                isLeastSquares()
                    ? Optional.of(Limit.ofLeastSquares(constants))
                    : Limit.of(estimator, constants.risk()));
    if (found.isEmpty()) {
      return bound.assuming(
          "a fit that converges, is not exact, and gives its rows' influence (for l1, use"
              + " quantile)",
          false);
    }
    Limit limit = found.get();
    double value = limit.quantile(n, epsilon);
    return withWarnings(bound, n, limit.hiddenBias(), value)
        .plus("quantile", value)
        .withDetail("squared_bias", limit.squaredBias())
        .withDetail("mean", limit.squaredBias() + Vectors.sum(limit.variances()) / n);
  }

  private boolean isLeastSquares() {
    return estimator.traits().contains(Trait.LEAST_SQUARES);
  }

  private Bound assumptions(Constants constants, double epsilon) {
    if (isLeastSquares()) {
      return Setting.unrestricted(Bound.of(constants, epsilon))
          .assumingFinite("a finite E[|phi(X)|^2 (Y - f(X))^2]", constants.totalWeightedError());
    }
    Bound bound =
        Setting.unrestricted(Bound.withoutVariance(constants, epsilon))
            .assuming(
                "an estimator whose loss is the same at every n, such as huber, tukey, mm or"
                    + " quantile; 'robustls plan' simulates the others",
                !estimator.traits().contains(Trait.AIMS_AT_MEAN)
                    && estimator.traits().contains(Trait.RECOVERS_NOISELESS));
    return constants.risk().design().population().isPresent()
        ? bound
        : bound.assumingUnverified("the bias and the variances that a large sample shows", true);
  }

  private Bound withWarnings(Bound plain, long n, double hiddenBias, double value) {
    Bound bound = plain;
    double ofDirection = n / plain.constants().weightedLeverage().value();
    if (ofDirection
        < (isLeastSquares() ? LEAST_ROWS_A_DIRECTION : LEAST_ROWS_A_DIRECTION_IF_ROBUST)) {
      bound =
          bound.withWarning(
              "a few rows carry a direction of Q (about "
                  + Text.rounded(ofDirection, 2)
                  + " in a sample), so the limit cannot be trusted at this n: the truth may be far"
                  + " higher");
    }
    double ofError = isLeastSquares() ? n / Math.pow(plain.constants().kappaPrime().value(), 2) : n;
    if (ofError < LEAST_ROWS_FOR_THE_ERROR) {
      bound =
          bound.withWarning(
              "a few rows carry the error's variance, so the limit is reached slowly and may be far"
                  + " off at this n");
    }
    return hiddenBias > NOTABLE_BIAS * value
        ? bound.withWarning(
            "the bias is taken as zero, but up to "
                + Text.rounded(hiddenBias, 2)
                + " of squared bias would not have shown in the sample")
        : bound;
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final Parameter<Estimator> ESTIMATOR =
        Parameter.plugin(
                "estimator",
                Estimator.KIND,
                "ols, or one with a fixed loss, such as huber, tukey, mm or quantile")
            .withDefault("ols");

    public Plugin() {
      super(
          "normal-limit", "The large-sample quantile, with any bias: an approximation", ESTIMATOR);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new NormalLimit(
          Spec.parse(arguments.text(ESTIMATOR).orElseThrow()).toString(), arguments.get(ESTIMATOR));
    }

    @Override
    public List<String> examples() {
      return List.of("normal-limit", "normal-limit:estimator=huber");
    }
  }
}
