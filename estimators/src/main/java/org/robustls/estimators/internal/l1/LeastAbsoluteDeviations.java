package org.robustls.estimators.internal.l1;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Comparator;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.linear.Columns;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.statistics.MagnitudeSelector;
import org.robustls.core.plugin.Arguments;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.ElementalFit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.irls.HuberLoss;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.RobustLoss;

/**
 * Minimises Σ|r| exactly. Rows far from a smooth pilot fit are pooled into one, the small problem
 * is solved, and the result is optimal once no pooled row has changed side (Portnoy and Koenker,
 * 1997).
 */
public final class LeastAbsoluteDeviations extends EquivariantEstimator {
  private static final RobustLoss PILOT = new HuberLoss(0.25);

  @Override
  protected Fit fit(Regression problem, double[] leastSquares, RandomStream random) {
    Irls irls = new Irls(problem);
    double[] pilot =
        irls.solve(
                leastSquares,
                Weighting.atMedianScale(PILOT, problem.rows),
                0.04 * Math.sqrt((double) problem.rank / problem.rows),
                200)
            .coefficients();
    double[] residuals = irls.residuals();
    MagnitudeSelector selector = new MagnitudeSelector(problem.rows);
    double[] after = irls.weights();
    // The side on which a pooled row is assumed to stay; zero for the rows treated exactly.
    double[] sides = Vectors.generate(problem.rows, i -> Math.signum(residuals[i]));
    long wanted =
        (long) (1.4 * Math.sqrt((double) problem.rows * problem.rank)) + 2L * problem.rank;
    for (int round = 1; ; round++) {
      double band =
          2 * wanted >= problem.rows
              ? Double.POSITIVE_INFINITY
              : selector.select(residuals, (int) wanted);
      for (int i = 0; i < sides.length; i++) {
        sides[i] = Math.abs(residuals[i]) <= band ? 0 : sides[i];
      }
      InteriorPoint solver = pooled(problem, residuals, sides, band);
      boolean solved = solver.solve();
      double[] coefficients = Vectors.step(pilot, 1, solver.coefficients());
      problem.residuals(coefficients, after);
      double zero = problem.zeroLevel(coefficients);
      int[] crossed = Vectors.where(problem.rows, i -> sides[i] * after[i] < -zero);
      if (crossed.length == 0 && (solved || Double.isInfinite(band))) {
        double[] vertex = nearestVertex(problem, coefficients, after, selector);
        double scale = selector.median(problem.residuals(vertex, after)) / Regression.MAD_FACTOR;
        return Fit.of(vertex)
            .withIterations(solver.iterations())
            .withScale(scale)
            .withStatus(solved ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED)
            .withDiagnostic("objective", Vectors.sumOfMagnitudes(after));
      }
      if (crossed.length <= wanted) {
        for (int row : crossed) {
          sides[row] = 0;
        }
      }
      if (crossed.length > wanted) {
        // The pilot was too far off, as when few residuals lie near the median: move it and start
        // again.
        Vectors.addScaled(pilot, bestLength(residuals, after), solver.coefficients());
        problem.residuals(pilot, residuals);
        Arrays.setAll(sides, i -> Math.signum(residuals[i]));
      }
      if (crossed.length > wanted || round > 2) {
        wanted += wanted / 3 + 1;
      }
    }
  }

  /** The share of the way between two fits with the least Σ|r|, by bisection on its slope. */
  private static double bestLength(double[] from, double[] to) {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 30 && high - low > 0.05 * high; halving++) {
      double middle = (low + high) / 2;
      double slope = 0;
      for (int i = 0; i < from.length; i++) {
        double change = to[i] - from[i];
        slope += change * Math.copySign(1, from[i] + middle * change);
      }
      if (slope < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static InteriorPoint pooled(
      Regression problem, double[] residuals, double[] sides, double band) {
    int[] exact = Vectors.where(problem.rows, i -> sides[i] == 0);
    if (exact.length == problem.rows) {
      return new InteriorPoint(problem.columns, residuals);
    }
    int[] padded = Arrays.copyOf(exact, exact.length + 1);
    double[][] columns = Vectors.gather(problem.columns, padded);
    double[] target = Vectors.gather(residuals, padded);
    double[] pool = Columns.products(problem.columns, sides);
    for (int j = 0; j < pool.length; j++) {
      columns[j][exact.length] = pool[j];
    }
    target[exact.length] = Vectors.dot(sides, residuals) + band;
    return new InteriorPoint(columns, target);
  }

  /**
   * An interior point only nears the optimum, which passes through d rows: go there if it is no
   * worse.
   */
  private static double[] nearestVertex(
      Regression problem, double[] coefficients, double[] residuals, MagnitudeSelector selector) {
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
      return coefficients;
    }
    double[] candidate = vertex.coefficients();
    double slack = problem.zeroLevel(candidate) * Math.sqrt(problem.rows);
    return Vectors.sumOfMagnitudes(problem.residuals(candidate))
            <= Vectors.sumOfMagnitudes(residuals) + slack
        ? candidate
        : coefficients;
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
