package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;

/** The first rows of a long table may vouch for it. What lies further down must still be found. */
class LongTablesTest {
  private static final int ROWS = 4000;
  private final RandomStream random = RandomStream.of(1);
  private final double[] x = random.nextGaussians(ROWS);
  private final double[] y = Vectors.step(x, 1, random.nextGaussians(ROWS));

  private List<String> warnings(String estimator, double[] z) {
    return Regressor.of(estimator)
        .fit(ModelMatrix.of(Table.of(List.of("x", "z", "y"), x, z, y), "y"))
        .warnings();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "huber", "tukey"})
  void collinearityAndRareValuesAreFoundWhereverTheyLie(String estimator) {
    assertThat(warnings(estimator, random.nextGaussians(ROWS))).isEmpty();
    assertThat(warnings(estimator, Vectors.scaled(3, x)))
        .anyMatch(warning -> warning.contains("'x', 'z' are collinear"));
    for (int first : new int[] {0, ROWS - 3}) {
      assertThat(
              warnings(estimator, Vectors.generate(ROWS, i -> i >= first && i < first + 3 ? 1 : 0)))
          .anyMatch(warning -> warning.startsWith("'z' (about"));
    }
  }

  @Test
  void oneFarRowAtTheEndCarriesItsSlope() {
    double[] z = random.nextGaussians(ROWS);
    z[ROWS - 1] = 500;
    assertThat(warnings("ols", z)).anyMatch(warning -> warning.startsWith("'z' (about 1)"));
  }
}
