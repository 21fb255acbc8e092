package org.robustls.estimators.internal.l1;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.statistics.MagnitudeSelector;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.CaseWeights;
import org.robustls.estimators.internal.ElementalFit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.HuberLoss;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.RobustLoss;

/**
 * Minimises Σ|r| exactly or, for the quantile τ, 2Σr(τ − 1{r < 0}). Rows far from a smooth pilot
 * fit are pooled into one, the small problem is solved, and the result is optimal once no pooled
 * row has changed side (Portnoy and Koenker, 1997).
 */
public final class LeastAbsoluteDeviations extends EquivariantEstimator {
  /** Close to the absolute value, yet smooth enough for IRLS to converge quickly. */
  private static final RobustLoss PILOT = new HuberLoss(0.25);

  /** In standard errors; the band is wider than any error that this leaves. */
  private static final double PILOT_TOLERANCE = 0.04;

  private static final int PILOT_STEPS = 200;

  /** About this many times √(nd) rows lie between a consistent pilot and the solution. */
  private static final double BAND = 1.4;

  private final double level;

  public LeastAbsoluteDeviations() {
    this(0.5);
  }

  LeastAbsoluteDeviations(double level) {
    this.level = level;
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.REPEATED_CASES;
  }

  /** The loss is proportional to the residual, so a case weight can multiply its row. */
  @Override
  protected Fit fit(Problem given, CaseWeights cases, RandomStream random) {
    if (cases.problem().isEmpty()) {
      return super.fit(given, cases, random);
    }
    DataSet data = given.data();
    Fit fit = fit(timesWeights(given), random);
    return fit.withScale(
        cases.medianScale(data.rows()).applyAsDouble(data.residuals(fit.coefficients())));
  }

  static DataSet timesWeights(Problem given) {
    return ScaledRows.of(given.data(), ScaledRows.withMeanOne(given.rowWeights()));
  }

  @Override
  public Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    Pooling pooling = new Pooling(problem, leastSquares);
    for (int round = 1; ; round++) {
      InteriorPoint solver = pooling.smallProblem();
      boolean solved = solver.solve();
      double[] coefficients = Vectors.step(pooling.pilot, 1, solver.coefficients());
      int[] crossed = pooling.rowsThatCross(coefficients);
      if (crossed.length == 0 && (solved || pooling.holdsEveryRow())) {
        return pooling
            .atVertex(coefficients, solved)
            .withIterations(solver.iterations())
            .withStatus(solved ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED);
      }
      pooling.mend(crossed, solver.coefficients(), round);
    }
  }

  /**
   * Which rows are treated exactly: those in a band around the pilot, and those that have crossed.
   */
  private final class Pooling {
    private final WorkingProblem problem;
    private final double[] pilot;
    private final double[] residuals;
    private final double[] after;
    private final MagnitudeSelector selector;

    /** The side on which a pooled row is assumed to stay; zero for the rows treated exactly. */
    private final double[] sides;

    private long wanted;

    Pooling(WorkingProblem problem, double[] leastSquares) {
      this.problem = problem;
      Irls irls = new Irls(problem);
      double tolerance = PILOT_TOLERANCE * Math.sqrt((double) problem.rank / problem.rows);
      pilot =
          irls.approach(
                  leastSquares,
                  tilted(Weighting.atMedianScale(PILOT, problem)),
                  tolerance,
                  PILOT_STEPS)
              .coefficients();
      residuals = irls.residuals();
      after = irls.weights();
      selector = new MagnitudeSelector(problem.rows);
      sides = Vectors.generate(problem.rows, i -> Math.signum(residuals[i]));
      wanted = (long) (BAND * Math.sqrt((double) problem.rows * problem.rank)) + 2L * problem.rank;
    }

    boolean holdsEveryRow() {
      return 2 * wanted >= problem.rows;
    }

    InteriorPoint smallProblem() {
      double band =
          holdsEveryRow() ? Double.POSITIVE_INFINITY : selector.select(residuals, (int) wanted);
      for (int i = 0; i < sides.length; i++) {
        sides[i] = Math.abs(residuals[i]) <= band ? 0 : sides[i];
      }
      return pooled(problem, residuals, sides, band);
    }

    int[] rowsThatCross(double[] coefficients) {
      problem.residuals(coefficients, after);
      double zero = problem.zeroLevel(coefficients);
      return Vectors.where(problem.rows, i -> sides[i] * after[i] < -zero);
    }

    void mend(int[] crossed, double[] move, int round) {
      if (crossed.length <= wanted) {
        for (int row : crossed) {
          sides[row] = 0;
        }
      } else {
        // The pilot was too far off, as when few residuals lie near the median.
        Vectors.addScaled(pilot, bestLength(residuals, after), move);
        problem.residuals(pilot, residuals);
        Arrays.setAll(sides, i -> Math.signum(residuals[i]));
      }
      if (crossed.length > wanted || round > 2) {
        wanted += wanted / 3 + 1;
      }
    }

    Fit atVertex(double[] coefficients, boolean solved) {
      Optional<ElementalFit> vertex = nearestVertex(problem, after, selector);
      double[] optimum = vertex.map(ElementalFit::coefficients).orElse(coefficients);
      double scale = selector.median(problem.residuals(optimum, after)) / WorkingProblem.MAD_FACTOR;
      Fit fit = Fit.of(optimum).withScale(scale).withDiagnostic("objective", objective(after));
      int[] basis = vertex.map(ElementalFit::rows).orElse(new int[0]);
      return !solved
              || Uniqueness.holds(problem, level, after, scale, problem.zeroLevel(optimum), basis)
          ? fit
          : fit.withWarning(
              "the solution is not unique: other coefficients are equally good, as is any value"
                  + " between the middle two of an even number of rows");
    }
  }

  private Weighting tilted(Weighting even) {
    return level == 0.5
        ? even
        : (residuals, zero, weights) -> {
          double scale = even.weigh(residuals, zero, weights);
          Arrays.setAll(weights, i -> weights[i] * (residuals[i] > 0 ? level : 1 - level));
          return scale;
        };
  }

  private double objective(double[] residuals) {
    return Vectors.sumOfMagnitudes(residuals) + (2 * level - 1) * Vectors.sum(residuals);
  }

  /** The share of the way between two fits with the least Σ|r|, by bisection on its slope. */
  private double bestLength(double[] from, double[] to) {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 30 && high - low > 0.05 * high; halving++) {
      double middle = (low + high) / 2;
      double slope = 0;
      for (int i = 0; i < from.length; i++) {
        double change = to[i] - from[i];
        slope += change * (Math.copySign(1, from[i] + middle * change) + (2 * level - 1));
      }
      if (slope < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The pooled row lies above the fit, so the rows below enter it with their own slope. */
  private InteriorPoint pooled(
      WorkingProblem problem, double[] residuals, double[] sides, double band) {
    int[] exact = Vectors.where(problem.rows, i -> sides[i] == 0);
    if (exact.length == problem.rows) {
      return new InteriorPoint(problem.columns, residuals, level);
    }
    int[] padded = Arrays.copyOf(exact, exact.length + 1);
    double[][] columns = Vectors.gather(problem.columns, padded);
    double[] target = Vectors.gather(residuals, padded);
    double[] slopes =
        Vectors.generate(sides.length, i -> sides[i] < 0 ? (level - 1) / level : sides[i]);
    double[] pool = Columns.products(problem.columns, slopes);
    for (int j = 0; j < pool.length; j++) {
      columns[j][exact.length] = pool[j];
    }
    target[exact.length] = Vectors.dot(slopes, residuals) + band;
    return new InteriorPoint(columns, target, level);
  }

  /**
   * An interior point only nears the optimum, which passes through d rows: go there if it is no
   * worse.
   */
  private Optional<ElementalFit> nearestVertex(
      WorkingProblem problem, double[] residuals, MagnitudeSelector selector) {
    double limit = selector.select(residuals, Math.min(problem.rows - 1, 3 * problem.rank));
    int[] closest =
        Arrays.stream(Vectors.where(problem.rows, i -> Math.abs(residuals[i]) <= limit))
            .limit(100L * problem.rank)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.abs(residuals[i])))
            .mapToInt(i -> i)
            .toArray();
    ElementalFit vertex = new ElementalFit(problem);
    if (!vertex.take(closest)) {
      return Optional.empty();
    }
    double[] candidate = vertex.coefficients();
    double slack = problem.zeroLevel(candidate) * Math.sqrt(problem.rows);
    return objective(problem.residuals(candidate)) <= objective(residuals) + slack
        ? Optional.of(vertex)
        : Optional.empty();
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    public Plugin() {
      super("l1", "Least absolute deviations: the conditional median");
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new LeastAbsoluteDeviations();
    }
  }
}
