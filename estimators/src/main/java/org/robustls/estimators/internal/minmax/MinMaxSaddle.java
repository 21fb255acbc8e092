package org.robustls.estimators.internal.minmax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.CaseWeights;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.LeastSquares;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.internal.WeightedEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.HuberLoss;
import org.robustls.estimators.internal.irls.MEstimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.estimators.spi.TruncationFunction;

/**
 * The estimator of section 3.1 and Theorem 3.1 of Audibert and Catoni (2011): arg min over θ in Θ
 * of max over θ′ in Θ of 𝒟(θ, θ′).
 */
final class MinMaxSaddle extends WeightedEstimator {
  /** With {@code select=split}, one of so many folds gives α. */
  private static final int FOLDS = 5;

  /** Where α comes from, unless it is given. */
  enum Select {
    THEORY,
    SPLIT,
    VARIANCE
  }

  /** Where the descents start. */
  enum Solver {
    LEAVE_OUT,
    CERTIFIED,
    MULTISTART
  }

  record Options(
      OptionalDouble alpha,
      Select select,
      Solver solver,
      int starts,
      double lambda,
      @Nullable ConstraintSet constraint,
      TruncationFunction psi) {
    boolean isPlain() {
      return lambda == 0 && constraint == null;
    }
  }

  private final Options options;

  MinMaxSaddle(Options options) {
    this.options = options;
  }

  @Override
  protected Fit fit(Problem problem, CaseWeights cases, RandomStream random) {
    if (problem.weights().isPresent() && !options.isPlain()) {
      throw new InvalidInputException(
          "with lambda or a constraint, this estimator takes only frequency weights");
    }
    DataSet data = scaledRows(problem);
    return options.select == Select.SPLIT && options.alpha.isEmpty()
        ? onSplitSample(Problem.of(data, Optional.empty(), problem.clusters()), random)
        : solve(data, options.alpha, random);
  }

  /** The theorems need an α that is independent of the rows which are fitted. */
  private Fit onSplitSample(Problem problem, RandomStream random) {
    DataSet data = problem.data();
    Resampling.Fold fold =
        Resampling.crossValidate(problem, FOLDS, random, each -> each).stream()
            .findFirst()
            .filter(first -> first.heldOut().length > data.dimension())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "select=split takes alpha from a fifth of the rows or clusters, which must"
                            + " hold more rows than there are coefficients"));
    DataSet apart = data.select(fold.heldOut());
    KeptRows rows = KeptRows.all(apart, options.lambda);
    Iterate start = start(apart, rows, random);
    OptionalDouble alpha =
        isExact(rows.problem(), start) || rows.problem().rank == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(theorem(rows.problem(), start).alpha());
    if (alpha.isEmpty() && !KeptRows.all(data, options.lambda).isExact()) {
      throw new InvalidInputException(
          "the rows from which select=split takes alpha show no noise; use select=theory");
    }
    return solve(data.select(fold.training()), alpha, random)
        .withDiagnostic("rows_for_alpha", apart.rows());
  }

  private Fit solve(DataSet data, OptionalDouble givenAlpha, RandomStream random) {
    KeptRows all = KeptRows.all(data, options.lambda);
    WorkingProblem problem = all.problem();
    FeasibleSet feasibleSet = feasibleSet(data, problem);
    Iterate start = start(data, all, random);
    if (isExact(problem, start)) {
      return EquivariantEstimator.exact(start.coefficients);
    }
    if (problem.rank == 0) {
      return Fit.of(start.coefficients);
    }
    double variance = Vectors.dot(start.residuals(), start.residuals()) / problem.rows;
    TheoremAlpha theorem = theorem(problem, start);
    double alpha =
        givenAlpha.orElse(options.select == Select.VARIANCE ? 1 / variance : theorem.alpha());
    Contrast.Truncated contrast = new Contrast.Truncated(options.psi, alpha);
    boolean atRandom = options.solver == Solver.MULTISTART;
    Iterate robust =
        feasibleSet.at(
            atRandom
                ? new MEstimator(new HuberLoss(1.345)).fit(data, random).coefficients()
                : problem.original(theorem.pilot()));
    Restarts restarts =
        atRandom
            ? new RandomRestarts(
                options.starts,
                feasibleSet,
                problem,
                Math.sqrt(variance),
                problem.space()::original,
                random)
            : fromInfluentialRows(all, robust, feasibleSet, contrast);
    Optional<CertifiedRestarts> certified =
        Optional.of(restarts)
            .filter(unused -> options.solver == Solver.CERTIFIED)
            .map(
                others ->
                    new CertifiedRestarts(others, branchAndBound(problem, contrast), feasibleSet));
    ExchangeMethod.Saddle saddle =
        SaddleEffort.of(options.solver, problem.rank)
            .solve(
                problem,
                contrast,
                feasibleSet,
                certified.isPresent() ? certified.get() : restarts,
                List.of(start, robust));
    return described(saddle, alpha, certified)
        .withScale(Vectors.norm(saddle.point().residuals()) / Math.sqrt(problem.rows));
  }

  private static Restarts fromInfluentialRows(
      KeptRows all, Iterate robust, FeasibleSet feasibleSet, Contrast.Truncated contrast) {
    Restarts leaveOut = LeaveOutRestarts.of(all, robust, feasibleSet, contrast);
    return all.problem().rank <= RayRestarts.MOST_RANK
        ? new RayRestarts(leaveOut, all.problem(), contrast, feasibleSet)
        : leaveOut;
  }

  private FeasibleSet feasibleSet(DataSet data, WorkingProblem problem) {
    return new FeasibleSet.Penalised(
        problem, options.lambda, options.constraint, Problem.of(data).unpenalised());
  }

  /** The minimiser of the untruncated criterion. */
  private Iterate start(DataSet data, KeptRows all, RandomStream random) {
    return feasibleSet(data, all.problem())
        .at(
            options.isPlain() && options.solver != Solver.MULTISTART
                ? all.fit.coefficients
                : new LeastSquares(OptionalDouble.of(options.lambda), options.constraint)
                    .fit(data, random)
                    .coefficients());
  }

  private boolean isExact(WorkingProblem problem, Iterate start) {
    return Vectors.norm(start.residuals()) / Math.sqrt(problem.rows)
            <= problem.zeroLevel(start.working)
        || (options.isPlain() && problem.rows <= problem.rank);
  }

  private TheoremAlpha theorem(WorkingProblem problem, Iterate start) {
    return options.isPlain() ? TheoremAlpha.of(problem) : TheoremAlpha.at(problem, start.working);
  }

  private static BranchAndBound branchAndBound(
      WorkingProblem problem, Contrast.Truncated contrast) {
    if (problem.rank > BranchAndBound.MOST_RANK) {
      throw new InvalidInputException(
          "solver=certified takes at most "
              + BranchAndBound.MOST_RANK
              + " coefficients, not "
              + problem.rank);
    }
    return new BranchAndBound(problem, contrast, SaddleEffort.TIGHT / contrast.alpha());
  }

  private Fit described(
      ExchangeMethod.Saddle saddle, double alpha, Optional<CertifiedRestarts> certified) {
    double upper = alpha * certified.map(search -> search.upper(saddle)).orElse(saddle.worst());
    double gap =
        Math.max(
            0,
            upper - alpha * certified.map(search -> search.lower(saddle)).orElse(saddle.least()));
    Fit fit =
        saddle
            .fit()
            .withDiagnostic("alpha", alpha)
            .withDiagnostic("max_d_lower_bound", alpha * saddle.worst());
    return (certified.isPresent() ? fit.withDiagnostic("max_d_upper_bound", upper) : fit)
        .withDiagnostic("gap", gap)
        .withDiagnostic("gap_certified", certified.isPresent() ? 1 : 0)
        .withNotes(() -> notes(gap, certified.isPresent()));
  }

  private List<String> notes(double gap, boolean certified) {
    List<String> notes = new ArrayList<>();
    if (options.alpha.isEmpty()) {
      notes.add(
          options.select == Select.SPLIT
              ? "Alpha comes from a fifth of the rows, and the fit from the rest. The bounds need"
                  + " it below 1/(2 Lambda), which an estimate cannot promise."
              : "Alpha comes from the rows that are fitted, which is a heuristic: the bounds need"
                  + " it independent of them (select=split).");
    }
    notes.add(
        certified
            ? "The gap is certified to be at most "
                + BigDecimal.valueOf(gap)
                    .round(new MathContext(2, RoundingMode.CEILING))
                    .toPlainString()
                + "."
            : "The gap of "
                + Text.rounded(gap, 2)
                + " is not certified: it is among the challengers that were found, so max D is only"
                + " a lower bound.");
    if (options.lambda > 0 && (options.constraint == null || !options.constraint.isBounded())) {
      notes.add(
          "With a penalty the bounds need bounded coefficients; add for example"
              + " constraint=ball(radius=100).");
    }
    return notes;
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.LEAST_SQUARES;
  }

  /** Rounding steers a search from random starts. */
  @Override
  public Set<Trait> traits() {
    if (!options.isPlain()) {
      return Set.of();
    }
    return options.solver == Solver.LEAVE_OUT
            && options.select == Select.THEORY
            && options.alpha.isEmpty()
        ? Truncations.traits(options.alpha)
        : Set.of(Trait.AIMS_AT_MEAN, Trait.RECOVERS_NOISELESS);
  }
}
