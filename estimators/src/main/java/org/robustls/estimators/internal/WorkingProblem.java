package org.robustls.estimators.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.SparseRows;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.linear.SinglePrecisionFactor;
import org.robustls.core.support.statistics.WildValues;
import org.robustls.estimators.spi.RobustLoss;

/** A data set in its well-conditioned working columns, on which the estimators iterate. */
public sealed class WorkingProblem permits AbsorbedProblem {
  /** The share of the constant that the columns may miss through rounding alone. */
  private static final double UNEXPLAINED = 1e-10;

  /**
   * Turns the median of |r| into a standard deviation at the Gaussian, rounded as R's rlm has it.
   */
  public static final double MAD_FACTOR = 0.6745;

  private static final double ROUNDING = 32 * Math.ulp(1.0);

  /** One giant row must not make the noise of all the others pass for rounding. */
  private static final double NEVER_ROUNDING = 1e-6;

  private static final int PROBES = 31;
  private static final int LARGE = 1 << 21;

  /** A leverage this near 1 is 1 but for rounding. */
  private static final double SELF_FITTING = 1 - 1e-8;

  public final double[][] columns;
  public final double[] response;
  public final int rows;

  /** The number of independent columns, absorbed ones too. */
  public final int rank;

  /** The root mean square of each column. */
  public final double[] sizes;

  /** The same columns, if they are mostly zero. */
  public final @Nullable SparseRows sparse;

  private final ColumnProducts kernels;
  private final @Nullable Supplier<ColumnSpace> space;
  private @Nullable SinglePrecisionFactor rough;
  private final double typicalResponse;

  /** The weights whose roots have multiplied the rows, if they are to count in its averages. */
  private CaseWeights cases = CaseWeights.NONE;

  /**
   * What the constant 1 became when weights of any kind multiplied the rows; null without weights.
   */
  private double @Nullable [] roots;

  /**
   * Of the rows before weights multiplied them, if their features are dependent. The least norm
   * must still leave out the intercept, which is no constant in these.
   */
  private @Nullable ColumnSpace unscaled;

  /** A column that stands for the constant, and the coefficients that give it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Intercept(double[] column, double[] direction) {
    /** The weighted mean of values on the multiplied rows. */
    public double of(double[] values) {
      return Vectors.dot(column, values) / Vectors.dot(column, column);
    }
  }

  public WorkingProblem(DataSet data) {
    this(new ColumnSpace(data), data.response(), 0);
  }

  /**
   * For estimators that can ignore rows. The working columns are chosen as if no feature had a wild
   * value, since a choice made with one would leave the other rows no digits.
   */
  public static WorkingProblem resistant(DataSet data) {
    BitSet wild = WildValues.rows(data.columns());
    double[][] features = wild.isEmpty() ? data.columns() : WildValues.clipped(data.columns());
    boolean mostlyZero = SparseRows.suits(features);
    ColumnSpace tame =
        mostlyZero
            ? ColumnSpace.keepingZeros(features, data.response(), data.hasFreeIntercept())
            : new ColumnSpace(features, data.response(), data.hasFreeIntercept());
    double[][] columns = wild.isEmpty() ? tame.columns() : tame.columnsOf(data.columns(), wild);
    return new WorkingProblem(
        columns, tame, data.response(), mostlyZero && SparseRows.suits(columns), 0);
  }

  /**
   * For estimators that need only a {@link #metric}. On wide data the exact Gram matrix then waits
   * until errors are asked for.
   */
  public static WorkingProblem needingOnlyAMetric(DataSet data) {
    Optional<SinglePrecisionFactor> rough = SinglePrecisionFactor.of(data);
    if (rough.isEmpty()) {
      return new WorkingProblem(data);
    }
    double[] sizes =
        Arrays.stream(rough.get().squares).map(square -> Math.sqrt(square / data.rows())).toArray();
    WorkingProblem problem =
        new WorkingProblem(
            data.columns(),
            data.response(),
            Suppliers.memoize(() -> new ColumnSpace(data)),
            sizes,
            typical(data.response()),
            false,
            0);
    problem.rough = rough.get();
    return problem;
  }

  WorkingProblem(ColumnSpace space, double[] response, int absorbed) {
    this(
        space.columns(),
        space,
        response,
        absorbed == 0 && SparseRows.areNearlyEmpty(space.columns(), response.length),
        absorbed);
  }

  private WorkingProblem(
      double[][] columns, ColumnSpace space, double[] response, boolean mostlyZero, int absorbed) {
    this(
        columns,
        response,
        () -> space,
        Vectors.generate(
            space.rank(), j -> Math.sqrt(space.crossProducts()[j][j] / response.length)),
        typical(response),
        mostlyZero,
        absorbed);
  }

  private WorkingProblem(
      double[][] columns,
      double[] response,
      @Nullable Supplier<ColumnSpace> space,
      double[] sizes,
      double typicalResponse,
      boolean mostlyZero,
      int absorbed) {
    this.columns = columns;
    sparse = mostlyZero ? new SparseRows(columns, response.length) : null;
    this.response = response;
    this.space = space;
    this.sizes = sizes;
    this.typicalResponse = typicalResponse;
    rows = response.length;
    kernels = ColumnProducts.of(columns, rows, sparse);
    rank = columns.length + absorbed;
  }

  /** A size of the response that a few giant values cannot inflate. */
  private static double typical(double[] response) {
    double[] probes = new double[PROBES];
    int found = 0;
    for (int i = 0; i < response.length && found < PROBES; i += 1 + response.length / PROBES) {
      if (response[i] != 0) {
        probes[found++] = Math.abs(response[i]);
      }
    }
    return found == 0 ? 0 : Selection.select(probes, found, (found - 1) / 2);
  }

  /** The problem of finding the level of some values. */
  public static WorkingProblem location(double[] values) {
    return new WorkingProblem(
        new double[][] {Vectors.filled(values.length, 1)},
        values,
        null,
        new double[] {1},
        typical(values),
        false,
        0);
  }

  /** Some of the rows, in the same working columns. */
  public WorkingProblem select(int[] chosen) {
    return withRows(Vectors.gather(columns, chosen), Vectors.gather(response, chosen));
  }

  /** Other rows of the same working columns. */
  public WorkingProblem withRows(double[][] otherColumns, double[] otherResponse) {
    return new WorkingProblem(
        otherColumns, otherResponse, null, sizes, typicalResponse, sparse != null, 0);
  }

  /** Whether a pass over the columns is worth saving. */
  boolean isLarge() {
    return isWhole() && (absorbs() || (long) rows * rank >= LARGE);
  }

  public boolean isWhole() {
    return space != null;
  }

  public ColumnSpace space() {
    return requireNonNull(space, "only a whole data set has a column space").get();
  }

  /** The factor of the Gram matrix, good enough to scale the steps of an iteration. */
  public Cholesky metric() {
    return rough == null ? space().factor() : rough.factor;
  }

  /** The least-squares coefficients of the working columns. */
  public double[] leastSquares() {
    return rough == null ? space().leastSquares() : rough.leastSquares(response);
  }

  /** The same to a few digits, if that is cheaper and the fit is far from exact. */
  Optional<double[]> roughStart() {
    return rough == null ? Optional.empty() : rough.start();
  }

  /** As {@link ColumnSpace#original}. */
  public double[] original(double[] working) {
    double[] found = rough == null ? space().original(working) : working.clone();
    return unscaled == null ? found : unscaled.original(unscaled.working(found));
  }

  public double[] residuals(double[] coefficients) {
    return residuals(coefficients, new double[rows]);
  }

  public double[] residuals(double[] coefficients, double[] out) {
    kernels.residuals(response, coefficients, out);
    return out;
  }

  /** Each column's product with the values. */
  public double[] products(double[] values) {
    return kernels.products(values);
  }

  public double[] fitted(double[] coefficients) {
    return kernels.fitted(coefficients);
  }

  /** Those of several fits at once. */
  public double[][] fitted(double[][] coefficients) {
    return kernels.fitted(coefficients);
  }

  /** As {@link ColumnSpace#originalRows}. */
  double[][] originalRows() {
    return space().originalRows();
  }

  /** Another response on columns whose Gram matrix is n times the identity. */
  public WorkingProblem whitened(double[] otherResponse) {
    double[][] white =
        fitted(
            Arrays.stream(space().factor().inverseFactor())
                .map(row -> Vectors.scaled(Math.sqrt(rows), row))
                .toArray(double[][]::new));
    return new WorkingProblem(
        white, otherResponse, null, Vectors.filled(rank, 1), typicalResponse, false, 0);
  }

  /** The coefficients of these columns that equal some of those. */
  public double[] fromWhitened(double[] coefficients) {
    return Vectors.times(
        Vectors.transpose(space().factor().inverseFactor()),
        Vectors.scaled(Math.sqrt(rows), coefficients));
  }

  /** Whether there are more coefficients than {@link #columns}: the effects of absorbed factors. */
  public boolean absorbs() {
    return false;
  }

  /**
   * Moves very many absorbed effects to their own roots at a fixed scale, in place, until each step
   * is below the tolerance. Among so many, some always converge slowly, and would hold up the whole
   * fit.
   */
  public void settleLevels(
      double[] coefficients, RobustLoss loss, double scale, double tolerance) {}

  /** Solves with the Gram matrix. */
  public double[] solve(double[] right) {
    return space().factor().solve(right);
  }

  /** Solves with Σ wᵢzᵢzᵢᵀ; empty if a column keeps less of its square than that pivot. */
  public Optional<UnaryOperator<double[]>> solver(double[] weights, double leastPivot) {
    Cholesky factor = new Cholesky(rank);
    return factor.factor(kernels.crossProducts(weights), leastPivot)
        ? Optional.of(factor::solve)
        : Optional.empty();
  }

  /** The same, but such a column is left out. A solution may have only a few digits. */
  public UnaryOperator<double[]> solverLeavingOut(double[] weights, double leastPivot) {
    Cholesky factor = new Cholesky(rank);
    factor.factorLeavingOut(kernels.crossProducts(weights), leastPivot);
    return factor::solve;
  }

  /** Solves with the Gram matrix times a slope. */
  public UnaryOperator<double[]> solverAtSlope(double slope) {
    return right -> Vectors.scaled(1 / slope, solve(right));
  }

  /** The size below which a residual of this fit is only rounding error. */
  public double zeroLevel(double[] coefficients) {
    double size = typicalResponse;
    for (int j = 0; j < sizes.length; j++) {
      size += Math.abs(coefficients[j]) * sizes[j];
    }
    return typicalResponse > 0
        ? Math.min(ROUNDING * size, NEVER_ROUNDING * typicalResponse)
        : ROUNDING * size;
  }

  public boolean fitsExactly(double[] coefficients, double[] residuals) {
    return rows <= rank
        || Math.sqrt(Vectors.dot(residuals, residuals) / rows) <= zeroLevel(coefficients);
  }

  WorkingProblem with(CaseWeights given, Problem whole) {
    cases = given;
    roots =
        whole.weights().isPresent()
            ? ScaledRows.roots(ScaledRows.withMeanOne(whole.rowWeights()))
            : null;
    if (roots != null
        && whole.data().hasFreeIntercept()
        && !absorbs()
        && rank < whole.data().dimension()) {
      ColumnSpace plain = new ColumnSpace(whole.data());
      unscaled = plain.rank() == rank ? plain : null;
    }
    return this;
  }

  public CaseWeights cases() {
    return cases;
  }

  double meanSlope(double[] slopes) {
    return Vectors.sum(cases.times(slopes)) / rows;
  }

  /** The size of the score of a row that stands for itself alone. */
  double typicalScore(double[] scores) {
    double count = cases.sampleSize(rows);
    return count <= rank ? 0 : Math.sqrt(Vectors.dot(scores, scores) / (count - rank));
  }

  /** As the only row of a category does. The copies of a frequency share their leverage. */
  boolean fitsItself(int row, double leverage) {
    return leverage / cases.copies(row) > SELF_FITTING;
  }

  /** The usual estimate of σ, on n − d degrees of freedom. */
  public double residualDeviation(double[] residuals) {
    return rows <= rank ? 0 : Math.sqrt(Vectors.dot(residuals, residuals) / (rows - rank));
  }

  public double[] leverages() {
    return kernels.leverages(space().factor());
  }

  /** The coefficients that give the constant 1, if the model holds it in any form. */
  public Optional<double[]> constantDirection() {
    if (rough != null && Arrays.stream(columns[0]).allMatch(value -> value == 1)) {
      return Optional.of(Vectors.generate(rank, j -> j == 0 ? 1 : 0));
    }
    double[] sums = products(Vectors.filled(rows, 1));
    double[] direction = rough == null ? solve(sums) : rough.leastSquares(Vectors.filled(rows, 1));
    return Vectors.dot(direction, sums) > rows * (1 - UNEXPLAINED)
        ? Optional.of(direction)
        : Optional.empty();
  }

  /** The same, but for rows that weights have multiplied too. */
  public Optional<Intercept> intercept() {
    double[] column = roots == null ? Vectors.filled(rows, 1) : roots;
    double[] sums = products(column);
    double[] direction = solve(sums);
    return Vectors.dot(direction, sums) > rows * (1 - UNEXPLAINED)
        ? Optional.of(new Intercept(column, direction))
        : Optional.empty();
  }
}
