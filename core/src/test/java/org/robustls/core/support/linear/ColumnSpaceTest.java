package org.robustls.core.support.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.internal.constraint.Ball;
import org.robustls.core.internal.constraint.Box;
import org.robustls.core.internal.constraint.L1Ball;
import org.robustls.core.internal.constraint.Simplex;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.spi.ProjectedGradient;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;

class ColumnSpaceTest {
  private static double[] solve(DataSet data) {
    ColumnSpace space = new ColumnSpace(data);
    return space.original(space.leastSquares());
  }

  @Property(tries = 100, seed = "3")
  void equalsThePseudoInverseForAnyShapeAndRank(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int n,
      @ForAll @IntRange(min = 1, max = 12) int d,
      @ForAll boolean duplicate) {
    DataSet base = Fixtures.heavy(seed, n, d);
    double[][] x =
        duplicate
            ? Vectors.append(base.columns(), Vectors.scaled(4, base.column(0)))
            : base.columns();
    double[] expected =
        new SimpleMatrix(x)
            .transpose()
            .pseudoInverse()
            .mult(new SimpleMatrix(base.response()))
            .getDDRM()
            .getData();
    assertThat(Fixtures.distance(solve(DataSet.ofColumns(x, base.response())), expected))
        .isLessThan(1e-8 * Vectors.norm(expected));
  }

  @Test
  void aHugeOffsetCostsNoDigits() {
    double[] time = Vectors.generate(30, i -> 1.75e12 + 60_000.0 * i);
    double[] y = Vectors.generate(30, i -> 5 + 120.0 * i);
    assertThat(solve(DataSet.ofColumns(new double[][] {time}, y).withIntercept())[1])
        .isCloseTo(0.002, within(1e-16));
  }

  @Test
  void namesExactlyTheDependentColumns() {
    DataSet base = Fixtures.heavy(5, 40, 3);
    double[][] x = {
      base.column(0),
      base.column(1),
      Vectors.scaled(100, base.column(0)),
      Vectors.filled(40, 7),
      new double[40]
    };
    DataSet data = DataSet.ofColumns(x, base.response()).withIntercept();
    assertThat(new ColumnSpace(data).dependencies())
        .containsExactly(new int[] {1, 3}, new int[] {0, 4}, new int[] {5});
    assertThat(solve(data)[4]).isCloseTo(0, within(1e-12));
  }

  @Property(tries = 300, seed = "4")
  void constrainedFitsSatisfyTheirOptimalityConditions(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 30) int n,
      @ForAll @IntRange(min = 1, max = 8) int d,
      @ForAll boolean intercept,
      @ForAll boolean penalised) {
    DataSet base = Fixtures.heavy(seed, n, d);
    DataSet data = intercept ? base.withIntercept() : base;
    double ridge = penalised ? 3 : 0;
    int first = intercept ? 1 : 0;
    for (ConstraintSet set :
        List.of(
            new Ball(2),
            new Box(-1, 2.5),
            new Box(1.5, 3),
            new Box(0, Double.POSITIVE_INFINITY),
            new Simplex(),
            new L1Ball(3))) {
      double[] theta = new ColumnSpace(data).quadratic().minimise(ridge, set);
      double[] descent = Columns.products(data.columns(), data.residuals(theta));
      double[] slopes = Arrays.copyOfRange(theta, first, theta.length);
      double[] moved =
          Vectors.generate(d, j -> slopes[j] + (descent[first + j] - ridge * slopes[j]) / n);
      assertThat(Fixtures.distance(set.project(moved), slopes)).as("%s", set).isLessThan(1e-6);
      assertThat(first * descent[0]).isCloseTo(0, within(1e-8));
    }
  }

  @Property(tries = 50, seed = "5")
  void theGenericSolverAgreesWithTheExactOnes(@ForAll long seed) {
    DataSet data = Fixtures.heavy(seed, 20, 4);
    for (ConstraintSet set : List.of(new Ball(2), new Box(-1, 2.5), new Simplex(), new L1Ball(3))) {
      assertThat(ProjectedGradient.solve(set, data.columns(), data.response()))
          .containsExactly(set.leastSquares(data.columns(), data.response()), within(1e-9));
    }
  }
}
