package org.robustls.estimators.internal;

import com.google.auto.service.AutoService;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.Quadratic;
import org.robustls.core.support.linear.RidgePath;
import org.robustls.core.support.linear.RowSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Minimises (1/n)·Σr² + λ‖θ‖² over a convex set. An empty λ is chosen by generalised
 * cross-validation.
 */
public final class LeastSquares extends WeightedEstimator {
  public static final LeastSquares ORDINARY = new LeastSquares(OptionalDouble.of(0), null);

  /**
   * Beyond these multiples of the extreme eigenvalues, a penalty changes nothing or leaves nothing.
   */
  private static final double BELOW_THE_LEAST = 1e-6;

  private static final double ABOVE_THE_LARGEST = 1e4;

  /** Eigenvalues below the square of the rounding error are zeros. */
  private static final double WIDEST_GRID = 1e-34;

  public static final Parameter<ConstraintSet> CONSTRAINT =
      Parameter.plugin(
              "constraint", ConstraintSet.KIND, "the set in which the coefficients must lie")
          .optional();
  public static final Range PENALTIES = Range.atLeast(0).atMost(1e100);
  public static final Parameter<Double> LAMBDA =
      Parameter.number("lambda", PENALTIES, "the ridge penalty").withDefault("0");

  private static final int GRID_PER_DECADE = 20;

  private final OptionalDouble lambda;
  private final @Nullable ConstraintSet constraint;

  public LeastSquares(OptionalDouble lambda, @Nullable ConstraintSet constraint) {
    this.lambda = lambda;
    this.constraint = constraint;
  }

  @Override
  public boolean absorbsFixedEffects() {
    return isPlain();
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.CASES;
  }

  @Override
  protected Fit fit(Problem given, CaseWeights cases, RandomStream random) {
    double n = given.sampleSize();
    boolean absorbs = !given.fixedEffects().isEmpty();
    if (absorbs || (given.weights().isPresent() && isPlain() && !RowSpace.suits(given.data()))) {
      WorkingProblem problem =
          (absorbs ? AbsorbedProblem.of(given) : new WorkingProblem(scaledRows(given)))
              .with(cases, given);
      Fit fit = ordinary(problem);
      return fit.status() == Fit.Status.EXACT_FIT
          ? fit
          : fit.withScale(
              fit.scale().orElseThrow()
                  * Math.sqrt(
                      n / problem.rows * (problem.rows - problem.rank) / (n - problem.rank)));
    }
    // A penalty, or the least norm, must still know the intercept.
    return inTheSmallerSpace(
        given.weights().isEmpty()
            ? given.data()
            : ScaledRows.keepingIntercept(given.data(), given.rowWeights()),
        problem -> isPlain() ? ordinary(problem) : penalised(problem, n));
  }

  /** That of the columns, or with fewer rows than those, that of the rows. */
  private Fit inTheSmallerSpace(DataSet data, Function<WorkingProblem, Fit> solver) {
    if (constraint != null || !RowSpace.suits(data)) {
      return solver.apply(
          isPlain() ? WorkingProblem.needingOnlyAMetric(data) : new WorkingProblem(data));
    }
    RowSpace rows = new RowSpace(data);
    Fit reduced = solver.apply(new WorkingProblem(rows.reduced()));
    Fit fit = reduced.withCoefficients(rows.original(reduced.coefficients()));
    return RowSpace.mixesUnits(data)
        ? fit.withWarning(
            "the features differ in size over a millionfold, so the small ones lose their digits"
                + " and hardly count; standardise them")
        : fit;
  }

  private boolean isPlain() {
    return constraint == null && lambda.orElse(1) == 0;
  }

  public static Fit ordinary(WorkingProblem problem) {
    double[] working = problem.leastSquares();
    double[] residuals = problem.residuals(working);
    double[] coefficients = problem.original(working);
    if (problem.fitsExactly(working, residuals)) {
      return EquivariantEstimator.exact(coefficients);
    }
    return withErrors(coefficients, problem, residuals);
  }

  public static Fit withErrors(double[] coefficients, WorkingProblem problem, double[] residuals) {
    return Fit.of(coefficients)
        .withScale(problem.residualDeviation(residuals))
        .withInfluence(
            () -> Linearisation.of(problem, Scores.ofSquares(residuals)).influence(problem));
  }

  /** The count is the sample size, which frequency weights make larger than the rows. */
  private Fit penalised(WorkingProblem problem, double count) {
    Quadratic quadratic = problem.space().quadratic();
    double ridge =
        lambda.isPresent()
            ? lambda.getAsDouble() * problem.rows
            : quadratic
                .ridgePath()
                .map(path -> crossValidatedRidge(problem, path, count))
                .orElse(0.0);
    double[] coefficients = quadratic.minimise(ridge, constraint);
    double[] working = problem.space().working(coefficients);
    double[] residuals = problem.residuals(working);
    double scale = Math.sqrt(Vectors.dot(residuals, residuals) / problem.rows);
    Fit fit =
        scale <= problem.zeroLevel(working)
            ? EquivariantEstimator.exact(coefficients)
            : Fit.of(coefficients).withScale(scale);
    return fit.withDiagnostic("lambda", lambda.orElse(ridge / problem.rows));
  }

  /** Minimises RSS/(n − degrees of freedom)² (Golub, Heath and Wahba, 1979) on a geometric grid. */
  private static double crossValidatedRidge(WorkingProblem problem, RidgePath path, double count) {
    double[] residuals = problem.residuals(problem.space().leastSquares());
    double squares = Vectors.dot(residuals, residuals);
    double high = ABOVE_THE_LARGEST * path.largestEigenvalue();
    double low = Math.max(BELOW_THE_LEAST * path.smallestEigenvalue(), WIDEST_GRID * high);
    double unpenalised = problem.rank - Math.rint(path.degreesOfFreedom(low));
    double best = 0;
    double bestScore =
        count > problem.rank
            ? squares / Math.pow(count - problem.rank, 2)
            : Double.POSITIVE_INFINITY;
    for (double ridge = low; ridge < high; ridge *= Math.pow(10, 1.0 / GRID_PER_DECADE)) {
      double score =
          (squares + path.addedSquares(ridge))
              / Math.pow(count - unpenalised - path.degreesOfFreedom(ridge), 2);
      if (score < bestScore) {
        bestScore = score;
        best = ridge;
      }
    }
    return best;
  }

  @Override
  public Set<Trait> traits() {
    return isPlain()
        ? EquivariantEstimator.equivariantAnd(Trait.LEAST_SQUARES)
        : constraint == null ? Set.of(Trait.SCALE_EQUIVARIANT) : Set.of();
  }

  @AutoService(EstimatorProvider.class)
  public static final class Ordinary extends EstimatorProvider {
    public Ordinary() {
      super("ols", "Least squares; with a constraint, the empirical risk minimiser", CONSTRAINT);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new LeastSquares(OptionalDouble.of(0), arguments.find(CONSTRAINT).orElse(null));
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class Ridge extends EstimatorProvider {
    private static final Parameter<OptionalDouble> PENALTY =
        Parameter.numberOr(
                "lambda", PENALTIES, "gcv", "the penalty; gcv chooses it for the unconstrained fit")
            .withDefault("gcv");

    public Ridge() {
      super("ridge", "Least squares with a penalty on the squared norm", PENALTY, CONSTRAINT);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new LeastSquares(arguments.get(PENALTY), arguments.find(CONSTRAINT).orElse(null));
    }
  }
}
