package org.robustls.estimators.internal.lasso;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.PenaltyPath;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * The elastic net as glmnet has it: on standardised features, with a free intercept, it minimises
 *
 * <pre>mean loss(r) + penalty·(mix·‖β‖₁ + (1 − mix)·‖β‖²/2s),</pre>
 *
 * where s is the response's deviation. The loss is r²/2, or Huber's at the τ that solves Σ
 * min(r²/τ², 1) = log(nd) on its own residuals (Sun, Zhou and Fan, 2020; Wang and others, 2021).
 */
public record Lasso(
    boolean huber, OptionalDouble penalty, double mix, int folds, CrossValidation.Rule rule)
    implements Estimator {
  /** glmnet's path: so many penalties, down to these shares of the first. */
  private static final int STEPS = 100;

  private static final double END_IF_TALL = 1e-4;
  private static final double END_IF_WIDE = 0.01;

  /** Each fold must leave rows to standardise. */
  private static final int LEAST_ROWS_TO_VALIDATE = 3;

  private static final Parameter<OptionalDouble> PENALTY =
      Parameter.numberOr(
              "penalty",
              Range.atLeast(0).atMost(1e100),
              "cv",
              "glmnet's lambda; cv chooses it by cross-validation")
          .withDefault("cv");
  private static final Parameter<Double> MIX =
      Parameter.number(
              "mix",
              Range.atLeast(0).atMost(1),
              "1 is the lasso and 0 ridge regression; glmnet's alpha")
          .withDefault("1");
  private static final Parameter<Integer> FOLDS =
      Parameter.integer("folds", 2, 1000, "the folds of cv").withDefault("10");
  private static final Parameter<CrossValidation.Rule> RULE =
      Parameter.choice(
              "rule",
              CrossValidation.Rule.class,
              "cv takes the least error, or the sparsest fit within one standard error of it")
          .withDefault("min");

  @Override
  public Fit fit(DataSet data, RandomStream random) {
    Standardised all = new Standardised(data, IntStream.range(0, data.rows()).toArray());
    Walk walk = walk(all);
    double[] penalties = penalties(walk.largestPenalty, all);
    Optional<CrossValidation> validation =
        penalty.isPresent() ? Optional.empty() : Optional.of(validated(data, penalties, random));
    double chosen =
        validation.map(errors -> penalties[errors.choice(rule)]).orElseGet(penalty::getAsDouble);
    for (int k = 0; k < STEPS && penalties[k] > chosen; k++) {
      walk.moveTo(penalties[k], Walk.ON_THE_WAY);
    }
    walk.moveTo(chosen, Walk.FINAL);
    double[] errors = validation.map(held -> held.errors).orElse(new double[0]);
    Fit fit =
        described(walk, data, chosen)
            .withPath(() -> new PenaltyPath(penalties, path(all, penalties), errors, chosen));
    return validation.isPresent()
            && chosen > 0
            && chosen == penalties[STEPS - 1]
            && data.rows() < data.dimension()
        ? fit.withWarning(
            "cross-validation chose the least penalty that it tried, so a smaller one may predict"
                + " better")
        : fit;
  }

  private Walk walk(Standardised problem) {
    double level = Math.log((double) problem.rows * Math.max(2, problem.columns.length));
    return new Walk(
        problem,
        mix,
        huber
            ? Optional.of(new AdaptiveThreshold(Math.min(level, problem.rows / 2.0)))
            : Optional.empty());
  }

  private static double[] penalties(double largest, Standardised problem) {
    double end = problem.rows < problem.columns.length ? END_IF_WIDE : END_IF_TALL;
    return Vectors.generate(STEPS, k -> largest * Math.pow(end, k / (STEPS - 1.0)));
  }

  /**
   * Under heavy tails a few held-out rows would decide the squared error, so Huber's takes the
   * absolute one.
   */
  private CrossValidation validated(DataSet data, double[] penalties, RandomStream random) {
    if (data.rows() < LEAST_ROWS_TO_VALIDATE) {
      throw new InvalidInputException("cross-validation needs at least 3 rows; give a penalty");
    }
    return new CrossValidation(
        data,
        penalties,
        Math.min(folds, data.rows()),
        rows -> walk(new Standardised(data, rows)),
        huber ? Math::abs : residual -> residual * residual,
        random);
  }

  private List<double[]> path(Standardised problem, double[] penalties) {
    Walk walk = walk(problem);
    List<double[]> fits = new ArrayList<>();
    for (double value : penalties) {
      walk.moveTo(value, Walk.ON_THE_WAY);
      fits.add(walk.coefficients());
    }
    return fits;
  }

  private Fit described(Walk walk, DataSet data, double chosen) {
    Fit fit =
        Fit.of(walk.coefficients())
            .withDiagnostic("penalty", chosen)
            .withDiagnostic("selected", (double) walk.selected());
    if (huber) {
      double[] weights = new double[data.rows()];
      AdaptiveThreshold.LOSS.weights(data.residuals(fit.coefficients()), walk.tau(), weights);
      fit = fit.withDiagnostic("tau", walk.tau()).withWeights(weights);
    }
    return walk.converged()
        ? fit
        : fit.withStatus(Fit.Status.NOT_CONVERGED)
            .withWarning("the descent did not converge; its last coefficients are shown");
  }

  @Override
  public Set<Trait> traits() {
    return penalty.isPresent()
        ? Set.of(Trait.SELECTS)
        : Set.of(Trait.SELECTS, Trait.SCALE_EQUIVARIANT);
  }

  private static Lasso of(boolean huber, Arguments arguments) {
    return new Lasso(
        huber,
        arguments.get(PENALTY),
        arguments.get(MIX),
        arguments.get(FOLDS),
        arguments.get(RULE));
  }

  @AutoService(EstimatorProvider.class)
  public static final class Squared extends EstimatorProvider {
    public Squared() {
      super(
          "lasso",
          "Least squares with a penalty that selects features; the elastic net too",
          PENALTY,
          MIX,
          FOLDS,
          RULE);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return of(false, arguments);
    }

    @Override
    public List<String> examples() {
      return List.of("lasso", "lasso:penalty=0.1,mix=0.5");
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class Huber extends EstimatorProvider {
    public Huber() {
      super(
          "huber-lasso",
          "The lasso on Huber's loss, with a threshold that grows with n",
          PENALTY,
          MIX,
          FOLDS,
          RULE);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return of(true, arguments);
    }
  }
}
