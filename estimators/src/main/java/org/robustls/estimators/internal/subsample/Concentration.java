package org.robustls.estimators.internal.subsample;

import java.util.Arrays;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.Cholesky;
import org.robustls.core.internal.Columns;
import org.robustls.core.internal.Kernels;
import org.robustls.core.internal.MagnitudeSelector;
import org.robustls.core.internal.Selection;
import org.robustls.core.internal.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Regression;

/**
 * The C-steps of FAST-LTS: fit the h rows of smallest residual, and repeat. Late steps exchange few
 * rows, so the Gram matrix and the gradient are updated with those alone.
 */
final class Concentration implements Criterion {
  private static final int SCREENING_STEPS = 2;
  private static final int MOST_STEPS = 1000;

  private final Regression problem;
  private final int size;
  private final MagnitudeSelector selector;
  private final Cholesky factor;
  private final double[] residuals;
  private final double[] kept;
  private final double[] scores;
  private final int[] changed;
  private final double[] row;
  private final double[] builtDiagonal;
  private double[][] gram = new double[0][];
  private int changes;
  private boolean updatable;

  Concentration(Regression problem, int size) {
    this.problem = problem;
    this.size = size;
    selector = new MagnitudeSelector(problem.rows);
    factor = new Cholesky(problem.rank);
    residuals = new double[problem.rows];
    kept = new double[problem.rows];
    scores = new double[problem.rows];
    changed = new int[problem.rows + 1];
    row = new double[problem.rank];
    builtDiagonal = new double[problem.rank];
  }

  /** 1 for the h rows kept by the last result, else 0; shared. */
  double[] kept() {
    return kept;
  }

  @Override
  public Fit screen(double[] start) {
    return descend(start, SCREENING_STEPS);
  }

  @Override
  public Fit refine(double[] start) {
    return descend(start, MOST_STEPS);
  }

  Fit descend(double[] start, int mostSteps) {
    double[] current = start;
    double last = Double.POSITIVE_INFINITY;
    updatable = false;
    for (int step = 0; ; step++) {
      double scale = Math.sqrt(keepSmallest(current) / size);
      if (scale <= problem.zeroLevel(current)) {
        return EquivariantEstimator.exact(current);
      }
      // Past 10,000 rows the last exchanges go on and on, for gains far below the sampling error.
      boolean settled =
          step > 0 && (changes == 0 || scale >= last * (1 - (problem.rows > 10_000 ? 1e-6 : 0)));
      if (settled || step == mostSteps) {
        return Fit.of(current)
            .withScale(scale)
            .withIterations(step)
            .withStatus(settled ? Fit.Status.CONVERGED : Fit.Status.NOT_CONVERGED);
      }
      last = scale;
      current = Vectors.step(current, 1, correction());
    }
  }

  /**
   * Marks the h smallest residuals, lists the rows whose mark changed, and returns the objective.
   */
  private double keepSmallest(double[] coefficients) {
    double limit = selector.select(problem.residuals(coefficients, residuals), size - 1);
    int inside = 0;
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      int mark = 1 - Selection.less(limit, Math.abs(residuals[i]));
      changed[count] = i;
      count += mark ^ (int) kept[i];
      kept[i] = mark;
      inside += mark;
    }
    changes = count;
    for (int i = kept.length - 1; inside > size; i--) {
      if (Math.abs(residuals[i]) == limit) {
        kept[i] = 0;
        inside--;
        updatable = false;
        changes = kept.length;
      }
    }
    Kernels.ACTIVE.multiply(residuals, kept, 0, kept.length, scores);
    return Vectors.dot(scores, scores);
  }

  private double[] correction() {
    if (updatable && changes < problem.rows / 8) {
      // The last fit left a zero gradient on the rows that it kept.
      double[] gradient = new double[problem.rank];
      for (int k = 0; k < changes; k++) {
        double sign = 2 * kept[changed[k]] - 1;
        Vectors.addOuter(gram, sign, Vectors.row(problem.columns, changed[k], row));
        Vectors.addScaled(gradient, sign * residuals[changed[k]], row);
      }
      if (hasKeptItsDigits() && factor.factor(gram, 1e-7)) {
        return factor.solve(gradient);
      }
    }
    gram = Columns.crossProducts(problem.columns, kept, problem.rows);
    Arrays.setAll(builtDiagonal, j -> gram[j][j]);
    updatable = factor.factor(gram, 1e-9);
    return updatable
        ? factor.solve(Columns.products(problem.columns, scores))
        : Regression.weightedLeastSquares(problem.columns, residuals, kept);
  }

  private boolean hasKeptItsDigits() {
    for (int j = 0; j < builtDiagonal.length; j++) {
      if (gram[j][j] < 1e-3 * builtDiagonal[j]) {
        return false;
      }
    }
    return true;
  }

  /**
   * A random move that changes the fitted values of the last kept rows by about {@code distance}.
   */
  double[] randomMove(double distance, RandomStream random) {
    // The fit of pure noise, which does not depend on the choice of columns.
    Arrays.setAll(scores, i -> kept[i] * random.nextGaussian());
    return updatable
        ? Vectors.scaled(
            distance * Math.sqrt((double) size / problem.rank),
            factor.solve(Columns.products(problem.columns, scores)))
        : new double[problem.rank];
  }
}
