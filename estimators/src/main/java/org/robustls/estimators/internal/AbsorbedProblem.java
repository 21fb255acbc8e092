package org.robustls.estimators.internal;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.effects.EffectsGram;
import org.robustls.core.support.effects.Within;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.threads.Cores;
import org.robustls.estimators.spi.RobustLoss;

/**
 * A problem with fixed effects, as if each level had its indicator column. The working coefficients
 * are those of the swept features, and then the effects. So every estimator that needs only these
 * operations gives the fit that it would give with the indicators.
 */
final class AbsorbedProblem extends WorkingProblem {
  private static final int MOST_LEVEL_STEPS = 500;

  private final Within within;
  private final DataSet data;
  private final double[] effectsOfResponse;
  private final Supplier<double[]> leverages;

  static WorkingProblem of(Problem problem) {
    ColumnSpace.require(problem.data().dimension());
    Within within = Within.of(problem);
    double[] response = within.scaled(problem.data().response());
    double[] swept = response.clone();
    double[] effects = within.sweep(swept);
    return new AbsorbedProblem(
        within, problem.data(), new ColumnSpace(within.columns, swept, false), response, effects);
  }

  private AbsorbedProblem(
      Within within,
      DataSet data,
      ColumnSpace space,
      double[] response,
      double[] effectsOfResponse) {
    super(space, response, within.factors.rank());
    this.within = within;
    this.data = data;
    this.effectsOfResponse = effectsOfResponse;
    leverages = Suppliers.memoize(() -> within.withEffects(super.leverages()));
  }

  @Override
  public boolean absorbs() {
    return true;
  }

  private double[] slopes(double[] coefficients) {
    return Arrays.copyOf(coefficients, columns.length);
  }

  private double[] effects(double[] coefficients) {
    return Arrays.copyOfRange(coefficients, columns.length, coefficients.length);
  }

  @Override
  public double[] leastSquares() {
    return Doubles.concat(space().leastSquares(), effectsOfResponse);
  }

  /** The features' own coefficients, and then the effects that go with the features as given. */
  @Override
  public double[] original(double[] working) {
    double[] slopes = space().original(slopes(working));
    double[] shift = new double[rows];
    Columns.residuals(data.columns(), shift, slopes, shift);
    return Doubles.concat(
        slopes, Vectors.step(effects(working), 1, within.sweep(within.scaled(shift))));
  }

  @Override
  double[][] originalRows() {
    return Arrays.stream(space().originalRows())
        .map(row -> Arrays.copyOf(row, row.length + within.factors.size()))
        .toArray(double[][]::new);
  }

  @Override
  public double[] residuals(double[] coefficients, double[] out) {
    Columns.residuals(columns, response, slopes(coefficients), out);
    within.factors.subtract(coefficients, columns.length, within.roots, out);
    return out;
  }

  @Override
  public double[] products(double[] values) {
    return Doubles.concat(super.products(values), within.sums(values));
  }

  @Override
  public double[] fitted(double[] coefficients) {
    return fitted(new double[][] {coefficients})[0];
  }

  @Override
  public double[][] fitted(double[][] coefficients) {
    double[][] fitted =
        super.fitted(Arrays.stream(coefficients).map(this::slopes).toArray(double[][]::new));
    for (int k = 0; k < fitted.length; k++) {
      double[] negated = Vectors.scaled(-1, effects(coefficients[k]));
      if (Vectors.sumOfMagnitudes(negated) != 0) {
        within.factors.subtract(negated, 0, within.roots, fitted[k]);
      }
    }
    return fitted;
  }

  /** The swept features are orthogonal to the indicators. */
  @Override
  public double[] solve(double[] right) {
    double[] sums = effects(right);
    return Doubles.concat(
        super.solve(right), Vectors.sumOfMagnitudes(sums) == 0 ? sums : within.gram.solve(sums));
  }

  @Override
  public Optional<UnaryOperator<double[]>> solver(double[] weights, double leastPivot) {

    EffectsGram gram = within.gram(weights, true);
    return Optional.of(gram)
        .filter(EffectsGram::isWhole)
        .map(whole -> new Elimination(whole, weights, leastPivot))
        .filter(solver -> solver.factor.isWhole())
        .map(solver -> solver);
  }

  @Override
  public UnaryOperator<double[]> solverLeavingOut(double[] weights, double leastPivot) {
    return new Elimination(within.gram(weights, false), weights, leastPivot);
  }

  /**
   * Solves with the weighted Gram matrix [A B; Bᵀ C] of the effects and the features, by the Schur
   * complement C − BᵀA⁻¹B.
   */
  private final class Elimination implements UnaryOperator<double[]> {
    private final EffectsGram gram;

    /** The columns of A⁻¹B. */
    private final double[][] couplings;

    private final Cholesky factor = new Cholesky(columns.length);

    Elimination(EffectsGram gram, double[] weights, double leastPivot) {
      this.gram = gram;
      double[][] crossed =
          Cores.map(columns.length, j -> within.sums(ScaledRows.times(columns[j], weights)))
              .toArray(double[][]::new);
      couplings = Cores.map(columns.length, j -> gram.solve(crossed[j])).toArray(double[][]::new);
      double[][] schur = Columns.crossProducts(columns, weights, rows);
      for (int j = 0; j < schur.length; j++) {
        double before = schur[j][j];
        Vectors.addScaled(schur[j], -1, Columns.products(couplings, crossed[j]));
        schur[j][j] = schur[j][j] > leastPivot * before ? schur[j][j] : 0;
      }
      factor.factorLeavingOut(schur, leastPivot);
    }

    @Override
    public double[] apply(double[] right) {
      double[] sums = effects(right);
      double[] slopes =
          factor.solve(Vectors.minus(slopes(right), Columns.products(couplings, sums)));
      double[] effects = gram.solve(sums);
      Columns.residuals(couplings, effects, slopes, effects);
      return Doubles.concat(slopes, effects);
    }
  }

  @Override
  public void settleLevels(double[] coefficients, RobustLoss loss, double scale, double tolerance) {

    double[] residuals = residuals(coefficients);
    double[] roots = within.roots;
    within.factors.forEachSmallLevel(
        (effect, order, from, to) -> {
          double move = 0;
          double step = Double.POSITIVE_INFINITY;
          for (int round = 0; round < MOST_LEVEL_STEPS && Math.abs(step) > tolerance; round++) {
            double pull = 0;
            double mass = 0;
            for (int k = from; k < to; k++) {
              double indicator = roots == null ? 1 : roots[order[k]];
              double residual = residuals[order[k]] - indicator * move;
              double weighted =
                  indicator * loss.weight(residual / (scale * cases().root(order[k])));
              pull += weighted * residual;
              mass += weighted * indicator;
            }
            step = mass > 0 ? pull / mass : 0;
            move += step;
          }
          coefficients[columns.length + effect] += move;
          for (int k = from; k < to; k++) {
            residuals[order[k]] -= roots == null ? move : roots[order[k]] * move;
          }
        });
  }

  @Override
  public double[] leverages() {
    return leverages.get();
  }
}
