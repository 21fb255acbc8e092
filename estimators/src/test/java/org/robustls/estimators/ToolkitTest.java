package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.spi.RobustLoss;

class ToolkitTest {
  private static final RobustLoss HUBER = u -> Math.min(1, 1.345 / Math.abs(u));

  @Test
  void orderStatisticsAreRs() {
    double[] values = {7, -1, 3, 10, 2, 3};
    assertThat(Toolkit.median(values)).isEqualTo(3);
    assertThat(Toolkit.quantile(values, 0.9)).isEqualTo(8.5);
    assertThat(Toolkit.quantile(values, 0)).isEqualTo(-1);
    assertThat(Toolkit.quantile(values, 1)).isEqualTo(10);
    assertThat(Toolkit.robustScale(new double[] {-3, 1, 2})).isEqualTo(2 / 0.6745);
    assertThat(values).containsExactly(7, -1, 3, 10, 2, 3);
  }

  @Test
  void gramMatricesAndLeveragesOfALine() {
    DataSet data = DataSet.ofColumns(new double[][] {{-1, 0, 1}}, new double[3]).withIntercept();
    assertThat(Toolkit.gram(data)).isDeepEqualTo(new double[][] {{3, 0}, {0, 2}});
    assertThat(Toolkit.gram(data, new double[] {1, 2, 3}))
        .isDeepEqualTo(new double[][] {{6, 2}, {2, 4}});
    assertThat(Toolkit.leverages(data))
        .containsExactly(new double[] {5 / 6.0, 1 / 3.0, 5 / 6.0}, within(1e-14));
  }

  @Test
  void theTopEigenvectorIsThatOfTheLargestEigenvalue() {
    assertThat(Toolkit.topEigenvector(new double[][] {{2, -2}, {-2, 5}}))
        .containsExactly(new double[] {-1 / Math.sqrt(5), 2 / Math.sqrt(5)}, within(1e-14));
    assertThat(Toolkit.topEigenvector(new double[][] {{-9, 0}, {0, 1}}))
        .containsExactly(new double[] {0, 1}, within(0.0));
  }

  @Test
  void theGeometricMedianOfATriangleIsFermatsPoint() {
    double inner = (3 - Math.sqrt(3)) / 6;
    assertThat(Toolkit.geometricMedian(new double[][] {{0, 0}, {1, 0}, {0, 1}}))
        .containsExactly(new double[] {inner, inner}, within(1e-10));
    // With an angle above 120 degrees it is that corner.
    assertThat(Toolkit.geometricMedian(new double[][] {{0, 1}, {5, 0}, {-5, 0}}))
        .containsExactly(new double[] {0, 1}, within(1e-9));
    assertThat(Toolkit.geometricMedian(new double[][] {{1, 2}, {1, 2}, {1e90, 0}}))
        .containsExactly(1, 2);
  }

  @Test
  void reweightingFromAStartSolvesItsEquationOnOffsetColumns() {
    DataSet plain = Fixtures.heavy(1, 80, 2);
    DataSet data =
        DataSet.ofColumns(
                new double[][] {Vectors.step(Vectors.filled(80, 1e5), 1, plain.column(0))},
                plain.response())
            .withIntercept();
    double[] residuals =
        data.residuals(Toolkit.reweighted(data, HUBER, new double[2], 0.5).coefficients());
    double[] scores = Vectors.generate(80, i -> residuals[i] * HUBER.weight(residuals[i] / 0.5));
    assertThat(Vectors.sum(scores)).isCloseTo(0, within(1e-6));
    assertThat(Vectors.dot(scores, plain.column(0))).isCloseTo(0, within(1e-6));
    assertThat(Toolkit.reweighted(plain, HUBER, new double[2]).coefficients())
        .containsExactly(Estimators.of("huber").fit(plain).coefficients(), within(1e-7));
  }

  @Test
  void theStartPicksTheRootOfARedescendingLoss() {
    DataSet humps =
        DataSet.ofColumns(
            new double[][] {Vectors.filled(6, 1)}, new double[] {-1, 0, 1, 99, 100, 101});
    RobustLoss cut = u -> Math.abs(u) < 5 ? 1 : 0;
    assertThat(Toolkit.reweighted(humps, cut, new double[] {2}, 1).coefficients()[0])
        .isCloseTo(0, within(1e-12));
    assertThat(Toolkit.reweighted(humps, cut, new double[] {98}, 1).coefficients()[0])
        .isCloseTo(100, within(1e-12));
  }

  @Test
  void theSandwichOfAMeanHasItsClosedForm() {
    double[] residuals = {-2, -1, 0, 3};
    DataSet data = DataSet.ofColumns(new double[][] {Vectors.filled(4, 1)}, residuals);
    Fit fit = Toolkit.withSandwich(Fit.of(new double[1]), data, residuals, Vectors.filled(4, 1));
    assertThat(fit.sandwich().orElseThrow()[0][0]).isCloseTo(14.0 / 9, within(1e-14));
  }

  @Test
  void badArgumentsAreNamed() {
    DataSet data = Fixtures.heavy(1, 5, 2);
    assertThat(
            List.<Runnable>of(
                () -> Toolkit.median(new double[0]),
                () -> Toolkit.robustScale(new double[] {Double.NaN}),
                () -> Toolkit.quantile(new double[1], 1.5),
                () -> Toolkit.gram(data, new double[4]),
                () -> Toolkit.topEigenvector(new double[0][]),
                () -> Toolkit.topEigenvector(new double[2][3]),
                () -> Toolkit.geometricMedian(new double[0][]),
                () -> Toolkit.geometricMedian(new double[][] {{1}, {1, 2}}),
                () -> Toolkit.reweighted(data, HUBER, new double[3]),
                () -> Toolkit.reweighted(data, HUBER, new double[2], 0)))
        .allSatisfy(
            call -> assertThatThrownBy(call::run).isInstanceOf(InvalidInputException.class));
  }

  @Test
  void aWeightOfTwoIsARepeatedRow() {
    DataSet data = Fixtures.heavy(2, 5, 2);
    assertThat(Estimators.leastSquares(data, new double[] {2, 1, 0, 1, 1}).coefficients())
        .containsExactly(
            Estimators.leastSquares(data.select(new int[] {0, 0, 1, 3, 4})).coefficients(),
            within(1e-12));
    for (double[] weights :
        new double[][] {{1}, {1, 1, 1, 1, -1}, {1, 1, 1, 1, Double.POSITIVE_INFINITY}}) {
      assertThatThrownBy(() -> Estimators.leastSquares(data, weights))
          .hasMessageContaining("weight");
    }
  }
}
