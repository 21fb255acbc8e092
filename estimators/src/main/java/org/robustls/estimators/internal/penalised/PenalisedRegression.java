package org.robustls.estimators.internal.penalised;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.SparseRows;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.ProgressContext;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.Fit;
import org.robustls.estimators.PenaltyPath;
import org.robustls.estimators.internal.CaseWeights;
import org.robustls.estimators.internal.WeightedEstimator;
import org.robustls.estimators.spi.Penalty;
import org.robustls.estimators.spi.Trait;

/**
 * Minimises mean loss(r) + Σ penalty(βⱼ) on standardised features, with a free intercept, along
 * glmnet's path of strengths (Friedman, Hastie and Tibshirani, 2010).
 */
final class PenalisedRegression extends WeightedEstimator {
  /** glmnet's path ends at these shares of its first strength. */
  private static final double END_IF_TALL = 1e-4;

  private static final double END_IF_WIDE = 0.01;

  /** Each fold must leave rows to standardise. */
  private static final int LEAST_ROWS_TO_VALIDATE = 3;

  /** An empty strength is chosen by cross-validation, or for ranks by simulation. */
  record Options(
      OptionalDouble strength,
      int folds,
      CrossValidation.Rule rule,
      Optional<Integer> reweightings,
      boolean standardise,
      int steps,
      Optional<Double> end) {}

  private final Datafit datafit;
  private final Penalty penalty;
  private final Options options;

  PenalisedRegression(Datafit datafit, Penalty penalty, Options options) {
    this.datafit = datafit;
    this.penalty = penalty;
    this.options = options;
  }

  @Override
  protected Fit fit(Problem problem, CaseWeights cases, RandomStream random) {
    boolean asCases = cases.problem().isPresent();
    Standardised all =
        standardised(problem, IntStream.range(0, problem.data().rows()).toArray(), asCases);
    PathSolver solver = solver(all);
    double end = options.end.orElse(all.rows < all.columns.length ? END_IF_WIDE : END_IF_TALL);
    double[] strengths =
        Vectors.generate(
            options.steps, k -> solver.largestStrength * Math.pow(end, k / (options.steps - 1.0)));
    OptionalDouble given =
        options.strength.isEmpty() && datafit instanceof RankLoss
            ? OptionalDouble.of(RankLoss.pivotalStrength(all, random))
            : options.strength;
    Optional<CrossValidation> validation =
        given.isPresent()
            ? Optional.empty()
            : Optional.of(validated(problem, asCases, strengths, random));
    double chosen =
        validation
            .map(errors -> strengths[errors.choice(options.rule)])
            .orElseGet(given::getAsDouble);
    for (int k = 0; k < options.steps && strengths[k] > chosen; k++) {
      solver.moveTo(strengths[k], PathSolver.ON_THE_WAY);
    }
    solver.moveTo(chosen, PathSolver.FINAL);
    double[] errors = validation.map(held -> held.errors).orElse(new double[0]);
    Fit fit =
        datafit
            .finished(solver.fit(chosen), problem)
            .withPath(
                () ->
                    new PenaltyPath(
                        strengths,
                        along(all, strengths, coefficients -> coefficients),
                        errors,
                        chosen));
    return validation.isPresent()
            && chosen > 0
            && chosen == strengths[options.steps - 1]
            && (all.rows < problem.data().dimension() || options.end.isPresent())
        ? fit.withWarning(
            "cross-validation chose the least penalty that it tried, so a smaller one may predict"
                + " better")
        : fit;
  }

  private Standardised standardised(Problem problem, int[] rows, boolean asCases) {
    return new Standardised(
        problem, rows, asCases, new Standardised.Scaling(options.standardise, !datafit.isLinear()));
  }

  private PathSolver solver(Standardised problem) {
    return new PathSolver(problem, datafit, penalty, options.reweightings);
  }

  /** What is wanted of the coefficients at each strength. */
  private <T> List<T> along(
      Standardised problem, double[] strengths, Function<double[], T> wanted) {
    PathSolver solver = solver(problem);
    List<T> results = new ArrayList<>();
    for (double strength : strengths) {
      solver.moveTo(strength, PathSolver.ON_THE_WAY);
      results.add(wanted.apply(solver.coefficients()));
    }
    return results;
  }

  private CrossValidation validated(
      Problem problem, boolean asCases, double[] strengths, RandomStream random) {
    Progress progress = ProgressContext.listener();
    AtomicInteger done = new AtomicInteger();
    List<CrossValidation.FoldErrors> folds =
        Resampling.crossValidate(
            problem,
            options.folds,
            random,
            fold -> {
              Problem heldOut = problem.select(fold.heldOut());
              double[] weights = heldOut.rowWeights();
              List<Double> means =
                  along(
                      standardised(problem, fold.training(), asCases),
                      strengths,
                      coefficients -> {
                        progress.update(
                            "cross-validation",
                            done.incrementAndGet(),
                            (long) fold.count() * options.steps);
                        return meanLoss(heldOut.data(), weights, asCases, coefficients);
                      });
              return new CrossValidation.FoldErrors(Doubles.toArray(means), Vectors.sum(weights));
            });
    if (folds.isEmpty() || problem.data().rows() < LEAST_ROWS_TO_VALIDATE) {
      throw new InvalidInputException(
          "cross-validation needs at least 3 rows, and 2 clusters; give a penalty");
    }
    return new CrossValidation(folds);
  }

  private double meanLoss(DataSet data, double[] weights, boolean asCases, double[] coefficients) {
    double[] residuals = data.response().clone();
    for (int j : SparseRows.filled(coefficients)) {
      Vectors.addScaled(residuals, -coefficients[j], data.column(j));
    }
    double total = 0;
    for (int i = 0; i < residuals.length; i++) {
      total +=
          asCases || weights[i] == 1
              ? weights[i] * datafit.heldOutLoss(residuals[i])
              : datafit.heldOutLoss(Math.sqrt(weights[i]) * residuals[i]);
    }
    return total / Vectors.sum(weights);
  }

  /** Least squares at a given strength needs no repeated rows, however large the frequencies. */
  @Override
  protected WeightRule weightRule() {
    if (datafit.equals(Datafit.SQUARES)) {
      return options.strength.isPresent() ? WeightRule.CASES : WeightRule.REPEATED_CASES;
    }
    if (datafit instanceof RankLoss) {
      return WeightRule.REFUSED;
    }
    return datafit.aimsAtMean() ? WeightRule.LEAST_SQUARES : WeightRule.REPEATED_CASES;
  }

  @Override
  public Set<Trait> traits() {
    return options.strength.isPresent()
            || datafit.isLinear()
            || (datafit instanceof Datafit.Robust robust && robust.fixed().isPresent())
        ? Set.of(Trait.SELECTS)
        : Set.of(Trait.SELECTS, Trait.SCALE_EQUIVARIANT);
  }
}
