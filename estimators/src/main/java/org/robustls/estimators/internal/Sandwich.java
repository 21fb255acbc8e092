package org.robustls.estimators.internal;

import java.util.Arrays;
import org.robustls.core.internal.linear.Cholesky;
import org.robustls.core.internal.linear.Columns;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.estimators.spi.RobustLoss;

/**
 * The covariance H⁻¹(Σ sᵢ²zᵢzᵢᵀ)H⁻¹ of the root of Σ sᵢzᵢ = 0, where H = Σ sᵢ′zᵢzᵢᵀ. Each score is
 * divided by 1 − leverage (HC3), since a fit shrinks its own residuals.
 */
public final class Sandwich {
  public static final String METHOD = "sandwich (HC3)";

  private Sandwich() {}

  /** The score of each row at the fit, and its derivative in the residual. */
  public static final class Scores {
    public final double[] values;
    public final double[] slopes;

    public Scores(double[] values, double[] slopes) {
      this.values = values;
      this.slopes = slopes;
    }

    public static Scores of(RobustLoss loss, double[] residuals, double scale) {
      int n = residuals.length;
      return new Scores(
          Vectors.generate(n, i -> residuals[i] * loss.weight(residuals[i] / scale)),
          Vectors.generate(n, i -> loss.curvature(residuals[i] / scale)));
    }
  }

  /** In the original coefficients. */
  public static double[][] of(Regression problem, Scores scores) {
    double[] corrected = corrected(problem, scores);
    double unit = Vectors.binaryUnit(corrected);
    return assembled(
        problem,
        bread(problem, scores),
        meat(problem.columns, Vectors.scaled(1 / unit, corrected)),
        unit);
  }

  /** The meat comes in a unit of the scores' size, since it holds fourth powers of the data. */
  private static double[][] assembled(
      Regression problem, double[][] bread, double[][] meat, double unit) {
    double[][] scaled =
        Arrays.stream(bread).map(row -> Vectors.scaled(unit, row)).toArray(double[][]::new);
    return problem.space().originalCovariance(Vectors.congruence(scaled, meat));
  }

  /** For a fit whose level, along {@code constant}, is then moved to the root of other scores. */
  public static double[][] withLevel(
      Regression problem, Scores scores, double[] constant, Scores level) {
    int d = problem.rank;
    double unit = Vectors.binaryUnit(level.values);
    double[] corrected = Vectors.scaled(1 / unit, corrected(problem, scores));
    double[] levelScores = Vectors.scaled(1 / unit, corrected(problem, level));
    double[][] slopeMeat = meat(problem.columns, corrected);
    double[] mixed =
        Columns.products(
            problem.columns, Vectors.generate(problem.rows, i -> corrected[i] * levelScores[i]));
    double[][] meat = new double[d + 1][];
    meat[d] = Arrays.copyOf(mixed, d + 1);
    meat[d][d] = Vectors.dot(levelScores, levelScores);
    double[][] bread = bread(problem, scores);
    double levelSlope = Vectors.sum(level.slopes);
    double[] absorbed = Vectors.times(bread, Columns.products(problem.columns, level.slopes));
    double[][] influence = new double[d][];
    for (int j = 0; j < d; j++) {
      meat[j] = Arrays.copyOf(slopeMeat[j], d + 1);
      meat[j][d] = mixed[j];
      influence[j] =
          Arrays.copyOf(Vectors.step(bread[j], -constant[j] / levelSlope, absorbed), d + 1);
      influence[j][d] = constant[j] / levelSlope;
    }
    return assembled(problem, influence, meat, unit);
  }

  private static double[] corrected(Regression problem, Scores scores) {
    double[] leverages = problem.leverages();
    double typical = problem.residualDeviation(scores.values);
    // A row that fits itself, as the only one of its category does, says nothing of its own noise.
    // One that the fit ignores has no influence, wherever it lies.
    return Vectors.generate(
        problem.rows,
        i ->
            leverages[i] <= 1 - 1e-8
                ? scores.values[i] / (1 - leverages[i])
                : scores.values[i] == 0 && scores.slopes[i] == 0 ? 0 : typical);
  }

  private static double[][] meat(double[][] columns, double[] scores) {
    return Columns.crossProducts(
        columns, Vectors.generate(scores.length, i -> scores[i] * scores[i]), scores.length);
  }

  private static double[][] bread(Regression problem, Scores scores) {
    Cholesky factor = new Cholesky(problem.rank);
    if (!factor.factor(
        Columns.crossProducts(problem.columns, scores.slopes, problem.rows), 1e-10)) {
      // Every row of some category is down-weighted: fall back on the average slope (Huber, 1981).
      double slope = Vectors.sum(scores.slopes) / problem.rows;
      return Arrays.stream(problem.space().factor().inverse())
          .map(row -> Vectors.scaled(1 / slope, row))
          .toArray(double[][]::new);
    }
    return factor.inverse();
  }
}
