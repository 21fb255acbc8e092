package org.robustls.estimators.internal.penalised;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.l1.SmoothingKernel;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Penalty;
import org.robustls.estimators.spi.RobustLoss;

/** Any loss with any penalty, and the two pairs that have names of their own. */
public final class PenalisedProviders {
  private static final Range STRENGTHS = Range.atLeast(0).atMost(1e100);
  private static final String STRENGTH_MEANING =
      "glmnet's lambda; cv chooses it by cross-validation";
  private static final Parameter<OptionalDouble> LAMBDA =
      Parameter.numberOr("penalty", STRENGTHS, "cv", STRENGTH_MEANING).withDefault("cv");
  private static final Parameter<Integer> FOLDS =
      Parameter.integer("folds", 2, 1000, "the folds of cv").withDefault("10");
  private static final Parameter<CrossValidation.Rule> RULE =
      Parameter.choice(
              "rule",
              CrossValidation.Rule.class,
              "cv takes the least error, or the sparsest fit within one standard error of it")
          .withDefault("min");

  private static final Parameter<Boolean> STANDARDISE =
      Parameter.flag("standardise", "whether the penalty sees features of unit variance")
          .withDefault("true");
  private static final Parameter<Integer> STEPS =
      Parameter.integer("steps", 2, 10_000, "the strengths on the path, among which cv chooses")
          .withDefault("100");
  private static final Parameter<Double> END =
      Parameter.number(
              "end",
              Range.above(0).below(1),
              "the last as a share of the first; by default 0.0001, or 0.01 if d > n")
          .optional();
  private static final Parameter<Penalty> PENALTY =
      Parameter.plugin("penalty", Penalty.KIND, "the penalty on each slope").withDefault("l1");
  private static final Parameter<Integer> REWEIGHTINGS =
      Parameter.integer(
              "reweightings",
              0,
              1000,
              "for a concave penalty, the reweighted steps after the lasso; else until they settle")
          .optional();

  private PenalisedProviders() {}

  private static PenalisedRegression.Options options(
      Arguments arguments, OptionalDouble strength, Optional<Integer> reweightings) {
    return new PenalisedRegression.Options(
        strength,
        arguments.get(FOLDS),
        arguments.get(RULE),
        reweightings,
        arguments.get(STANDARDISE),
        arguments.get(STEPS),
        arguments.find(END));
  }

  private static Estimator elasticNet(Datafit datafit, Arguments arguments) {
    return new PenalisedRegression(
        datafit,
        new ElasticNet(arguments.get(ElasticNet.MIX)),
        options(arguments, arguments.get(LAMBDA), Optional.of(0)));
  }

  @AutoService(EstimatorProvider.class)
  public static final class Lasso extends EstimatorProvider {
    public Lasso() {
      super(
          "lasso",
          "Least squares with a penalty that selects features; the elastic net too",
          LAMBDA,
          ElasticNet.MIX,
          FOLDS,
          RULE,
          STANDARDISE,
          STEPS,
          END);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return elasticNet(Datafit.SQUARES, arguments);
    }

    @Override
    public List<String> examples() {
      return List.of("lasso", "lasso:penalty=0.1,mix=0.5");
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class HuberLasso extends EstimatorProvider {
    public HuberLasso() {
      super(
          "huber-lasso",
          "The lasso on Huber's loss, with a threshold that grows with n",
          LAMBDA,
          ElasticNet.MIX,
          FOLDS,
          RULE,
          STANDARDISE,
          STEPS,
          END);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return elasticNet(
          new Datafit.Robust(AdaptiveThreshold.LOSS, Datafit.Scale.ADAPTIVE, Optional.empty()),
          arguments);
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class AnyPair extends EstimatorProvider {
    private static final Parameter<RobustLoss> LOSS =
        Parameter.plugin("loss", RobustLoss.KIND, "the loss; else the squared one").optional();
    private static final Parameter<OptionalDouble> STRENGTH =
        Parameter.numberOr("strength", STRENGTHS, "cv", STRENGTH_MEANING).withDefault("cv");
    private static final Parameter<Datafit.Scale> SCALE =
        Parameter.choice(
                "scale",
                Datafit.Scale.class,
                "the loss's scale: the median absolute residual over 0.6745, or huber-lasso's"
                    + " threshold")
            .withDefault("mad");
    private static final Parameter<Double> FIXED =
        Parameter.number(
                "fixed-scale",
                Range.above(0).atMost(1e100),
                "a scale in the units of the response, in place of that rule")
            .optional();

    private static final Parameter<Double> QUANTILE =
        Parameter.number(
                "quantile",
                Range.atLeast(1e-4).atMost(1 - 1e-4),
                "in place of a loss, the check loss at this level")
            .optional();
    private static final Parameter<Double> BANDWIDTH =
        Parameter.number(
                "bandwidth",
                Range.atLeast(0).atMost(1e100),
                "how far the check loss is smoothed, in the response's units")
            .withDefault("0");

    public AnyPair() {
      super(
          "penalised",
          "Any loss with any penalty",
          LOSS,
          PENALTY,
          STRENGTH,
          SCALE,
          FIXED,
          QUANTILE,
          BANDWIDTH,
          SmoothingKernel.PARAMETER,
          REWEIGHTINGS,
          FOLDS,
          RULE,
          STANDARDISE,
          STEPS,
          END);
    }

    @Override
    public Estimator create(Arguments arguments) {
      Optional<RobustLoss> loss = arguments.find(LOSS);
      if (loss.isEmpty()
          && (arguments.find(FIXED).isPresent() || arguments.get(SCALE) != Datafit.Scale.MAD)) {
        throw new InvalidInputException("a scale needs a loss, such as loss=huber");
      }
      Optional<Double> level = arguments.find(QUANTILE);
      if (level.isPresent() ? loss.isPresent() : arguments.get(BANDWIDTH) > 0) {
        throw new InvalidInputException(
            "give a loss or a quantile, not both; only a quantile has a bandwidth");
      }
      Datafit datafit =
          level
              .<Datafit>map(
                  tau ->
                      new CheckLoss(
                          tau, arguments.get(BANDWIDTH), arguments.get(SmoothingKernel.PARAMETER)))
              .or(
                  () ->
                      loss.map(
                          rho ->
                              new Datafit.Robust(rho, arguments.get(SCALE), arguments.find(FIXED))))
              .orElse(Datafit.SQUARES);
      return new PenalisedRegression(
          datafit,
          arguments.get(PENALTY),
          options(arguments, arguments.get(STRENGTH), arguments.find(REWEIGHTINGS)));
    }

    @Override
    public List<String> examples() {
      return List.of(
          "penalised:penalty=mcp,folds=3",
          "penalised:loss=huber,penalty=scad,strength=0.1",
          "penalised:quantile=0.7,bandwidth=0.5,strength=0.05,standardise=false,steps=5");
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class RankLasso extends EstimatorProvider {
    private static final Parameter<OptionalDouble> STRENGTH =
        Parameter.numberOr(
                "strength",
                STRENGTHS,
                "pivotal",
                "lambda; pivotal simulates one that suits any noise")
            .withDefault("pivotal");

    /** The strength needs no search, so a few steps only serve as warm starts. */
    private static final int WARM_STARTS = 10;

    public RankLasso() {
      super(
          "rank-lasso",
          "The lasso on Wilcoxon's rank loss, with a strength that needs no tuning",
          STRENGTH,
          PENALTY,
          REWEIGHTINGS,
          STANDARDISE);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new PenalisedRegression(
          new RankLoss(),
          arguments.get(PENALTY),
          new PenalisedRegression.Options(
              arguments.get(STRENGTH),
              0,
              CrossValidation.Rule.MIN,
              arguments.find(REWEIGHTINGS),
              arguments.get(STANDARDISE),
              WARM_STARTS,
              Optional.empty()));
    }
  }
}
