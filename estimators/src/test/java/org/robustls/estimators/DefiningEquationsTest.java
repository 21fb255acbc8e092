package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;

class DefiningEquationsTest {
  private static void assertBalanced(
      DataSet data, double[] coefficients, DoubleUnaryOperator score) {
    double[] scores = Arrays.stream(data.residuals(coefficients)).map(score).toArray();
    assertThat(Vectors.norm(Columns.products(data.columns(), scores)))
        .isLessThan(1e-5 * Vectors.norm(scores));
  }

  @Property(seed = "1", tries = 30)
  void adaptiveHuberSolvesBothItsEquations(@ForAll long seed) {
    DataSet data = Fixtures.heavy(seed, 300, 4);
    Fit fit = Estimators.of("adaptive-huber").fit(data);
    double tau = fit.diagnostics().get("tau");
    assertBalanced(data, fit.coefficients(), r -> Math.max(-tau, Math.min(tau, r)));
    assertThat(
            Arrays.stream(data.residuals(fit.coefficients()))
                .map(r -> Math.min(1, r * r / (tau * tau)))
                .sum())
        .isCloseTo(4 + Math.log(1200), within(1e-6));
    Fit level = Estimators.of("adaptive-huber").fit(data.withIntercept());
    double cut = level.diagnostics().get("intercept_tau");
    double[] clipped =
        Arrays.stream(data.withIntercept().residuals(level.coefficients()))
            .map(r -> Math.max(-1, Math.min(1, r / cut)))
            .toArray();
    assertThat(Vectors.sum(clipped)).isCloseTo(0, within(1e-5));
    assertThat(Vectors.dot(clipped, clipped)).isCloseTo(Math.log(300), within(1e-6));
  }

  @Property(seed = "2", tries = 30)
  void catoniErmIsStationaryAndTendsToLeastSquares(@ForAll long seed) {
    DataSet data = Fixtures.heavy(seed, 200, 3);
    Fit fit = Estimators.of("catoni-erm").fit(data);
    double alpha = fit.diagnostics().get("alpha");
    double mean = Math.pow(fit.scale().orElseThrow(), 2);
    assertThat(
            Arrays.stream(data.residuals(fit.coefficients()))
                .map(r -> alpha * (r * r - mean))
                .map(x -> Math.signum(x) * Math.log(1 + Math.abs(x) + x * x / 2))
                .sum())
        .isCloseTo(0, within(1e-7));
    assertBalanced(
        data,
        fit.coefficients(),
        r -> {
          double x = Math.abs(alpha * (r * r - mean));
          return r * (1 + x) / (1 + x + x * x / 2);
        });
    assertThat(Estimators.of("catoni-erm:alpha=1e-9").fit(data).coefficients())
        .containsExactly(Estimators.leastSquares(data).coefficients(), within(1e-6));
  }

  @Property(seed = "3", tries = 20)
  void aLossGivesItsMEstimator(@ForAll long seed) {
    DataSet data = Fixtures.heavy(seed, 400, 3);
    Fit fit = Estimators.of("m:loss=cauchy(c=2)").fit(data);
    double scale =
        Selection.median(Arrays.stream(data.residuals(fit.coefficients())).map(Math::abs).toArray())
            / 0.6745;
    assertBalanced(data, fit.coefficients(), r -> r / (1 + r * r / (4 * scale * scale)));
  }

  @Test
  void theTruncatedMeanIsItsFormula() {
    DataSet data = DataSet.ofColumns(new double[0][], new double[] {1, -2}).withIntercept();
    // λ = 1 here, so the mean is that of log 2.5 and log 1.
    assertThat(
            Estimators.of("truncated-mean:second-moment=1,epsilon=" + Math.exp(-1))
                .fit(data)
                .coefficients()[0])
        .isCloseTo(Math.log(2.5) / 2, within(1e-12));
    assertThatThrownBy(
            () -> Estimators.of("truncated-mean:second-moment=1").fit(Fixtures.heavy(1, 9, 2)))
        .hasMessageContaining("intercept");
  }

  /** At the optimum over a convex set, a step down the gradient projects back to the same point. */
  @Property(seed = "4", tries = 100)
  void constrainedFitsAreOptimal(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 40) int n,
      @ForAll @IntRange(min = 1, max = 7) int d,
      @ForAll boolean ridge) {
    DataSet data = Fixtures.heavy(seed, n, d);
    data.column(0)[0] = -20;
    double lambda = ridge ? 0.3 : 0;
    for (String set :
        List.of(
            "ball(radius=2)",
            "box(lower=-1,upper=2.5)",
            "non-negative",
            "simplex",
            "l1-ball(radius=3)")) {
      double[] theta =
          Estimators.of("ridge:lambda=" + lambda + ",constraint=" + set).fit(data).coefficients();
      double[] downhill =
          Vectors.step(
              Vectors.scaled(1.0 / n, Columns.products(data.columns(), data.residuals(theta))),
              -lambda,
              theta);
      assertThat(
              Plugins.load()
                  .create(ConstraintSet.KIND, set)
                  .project(Vectors.step(theta, 1, downhill)))
          .as(set)
          .containsExactly(theta, within(1e-5));
    }
  }

  @Test
  void crossValidationMinimisesItsScoreAndSparesTheIntercept() {
    DataSet data = Fixtures.heavy(3, 25, 8);
    SimpleMatrix x = new SimpleMatrix(data.columns()).transpose();
    DoubleUnaryOperator score =
        lambda -> {
          SimpleMatrix rest =
              SimpleMatrix.identity(25)
                  .minus(
                      x.mult(
                          x.transpose()
                              .mult(x)
                              .plus(25 * lambda, SimpleMatrix.identity(8))
                              .solve(x.transpose())));
          return Math.pow(rest.mult(new SimpleMatrix(data.response())).normF() / rest.trace(), 2);
        };
    double chosen =
        score.applyAsDouble(Estimators.of("ridge").fit(data).diagnostics().get("lambda"));
    for (double lambda = 1e-5; lambda < 100; lambda *= 1.3) {
      assertThat(chosen).isLessThan(1.001 * score.applyAsDouble(lambda));
    }
    assertThat(Estimators.of("ridge:lambda=1e12").fit(data.withIntercept()).coefficients()[0])
        .isCloseTo(Vectors.sum(data.response()) / 25, within(1e-8));
  }

  private static Stream<int[]> subsets(int n, int size) {
    return IntStream.range(0, 1 << n)
        .filter(mask -> Integer.bitCount(mask) == size)
        .mapToObj(mask -> IntStream.range(0, n).filter(i -> (mask >> i & 1) == 1).toArray());
  }

  @Property(seed = "5", tries = 15)
  void ltsAndL1EqualExhaustiveSearch(
      @ForAll long seed, @ForAll @IntRange(min = 6, max = 17) int n) {
    DataSet data = Fixtures.heavy(seed, n, 2).withIntercept();
    assertThat(Definitions.trimmedSquares(data, Estimators.of("lts").fit(data).coefficients()))
        .isCloseTo(
            subsets(n, (n + 4) / 2)
                .mapToDouble(
                    rows -> Definitions.trimmedSquares(data, Definitions.ridge(data, rows, 0)))
                .min()
                .orElseThrow(),
            withinPercentage(1e-6));
    assertThat(
            Vectors.sumOfMagnitudes(data.residuals(Estimators.of("l1").fit(data).coefficients())))
        .isCloseTo(
            subsets(n, 3)
                .mapToDouble(
                    rows ->
                        Vectors.sumOfMagnitudes(data.residuals(Definitions.ridge(data, rows, 0))))
                .min()
                .orElseThrow(),
            withinPercentage(1e-6));
  }

  /**
   * An L1 fit is optimal when the d rows on it can balance the signs of the rest with weights in
   * [−1, 1].
   */
  @Property(seed = "6", tries = 30)
  void largeL1FitsHaveADualCertificate(
      @ForAll long seed, @ForAll @IntRange(min = 100, max = 5000) int n, @ForAll boolean giant) {
    DataSet data = Fixtures.heavy(seed, n, 4).withIntercept();
    data.response()[0] = giant ? 1e14 : 0;
    double[] r = data.residuals(Estimators.of("l1").fit(data).coefficients());
    int[] basis = IntStream.range(0, n).filter(i -> Math.abs(r[i]) < 1e-9).toArray();
    assertThat(basis).hasSize(5);
    double[] pull =
        Columns.products(
            data.columns(),
            Arrays.stream(r)
                .map(value -> Math.abs(value) < 1e-9 ? 0 : Math.signum(value))
                .toArray());
    assertThat(
            new SimpleMatrix(data.select(basis).columns())
                .solve(new SimpleMatrix(pull))
                .elementMaxAbs())
        .isLessThan(1 + 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"100, 50", "1000, 50", "8000, 50", "45000, 50", "300, 1e8"})
  void highBreakdownFitsSurviveFortyPercentBadLeveragePoints(int n, double distance) {
    DataSet data = Fixtures.heavy(n, n, 3).withIntercept();
    for (int i = 0; i < 0.4 * n; i++) {
      data.column(1)[i] += distance;
      data.response()[i] -= 10 * distance;
    }
    for (String spec : List.of("lts", "lts:reweight=true", "s", "mm")) {
      assertThat(
              Fixtures.distance(
                  Estimators.of(spec).fit(data).coefficients(), new double[] {0, 1, 2, 3}))
          .as(spec)
          .isLessThan(10 / Math.sqrt(n));
    }
  }
}
