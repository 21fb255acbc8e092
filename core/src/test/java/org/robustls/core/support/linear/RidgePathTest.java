package org.robustls.core.support.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;

class RidgePathTest {
  @ParameterizedTest
  @CsvSource({"20, 20, 1", "60, 60, 1", "70, 150, 1", "60, 60, 1e-5"})
  void whatARidgeAddsIsThatOfItsMinimiser(int rows, int width, double firstSize) {
    RandomStream random = RandomStream.of(rows);
    double[][] columns = new double[width][];
    Arrays.setAll(columns, j -> Vectors.scaled(j == 0 ? firstSize : 1, random.nextGaussians(rows)));
    double[] target = random.nextGaussians(rows);
    RidgePath path = new RidgePath(columns, target);
    for (double ridge : new double[] {0.01, 3, 1e5}) {
      double[] minimiser = new Quadratic(columns, target).minimise(ridge, null);
      double[] residuals = DataSet.ofColumns(columns, target).residuals(minimiser);
      assertThat(Vectors.times(columns, residuals))
          .containsExactly(Vectors.scaled(ridge, minimiser), within(1e-9));
      assertThat(path.at(ridge)).containsExactly(minimiser, within(1e-9));
      assertThat(path.addedSquares(ridge))
          .isCloseTo(Vectors.dot(residuals, residuals), withinPercentage(1e-7));
    }
  }
}
