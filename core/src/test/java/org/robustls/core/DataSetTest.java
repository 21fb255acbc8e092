package org.robustls.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class DataSetTest {
  private static final DataSet DATA =
      DataSet.ofRows(new double[][] {{1, 2}, {3, 4}, {5, 6}}, new double[] {7, 8, 9});

  @Test
  void rowsBecomeColumnsAndAnInterceptStaysFree() {
    DataSet picked =
        DATA.withIntercept().select(new int[] {2, 0, 2}).copy().withResponse(new double[3]);
    assertThat(picked.columns()).isDeepEqualTo(new double[][] {{1, 1, 1}, {5, 1, 5}, {6, 2, 6}});
    assertThat(picked.hasFreeIntercept()).isTrue();
    assertThat(DATA.hasFreeIntercept()).isFalse();
    assertThat(DATA.residuals(new double[] {2, -1})).containsExactly(7, 6, 5);
  }

  private static void assertRefused(Runnable call, String words) {
    assertThatThrownBy(call::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void eachFaultIsNamed() {
    assertRefused(() -> DataSet.ofRows(new double[0][], new double[0]), "at least one row");
    assertRefused(() -> DataSet.ofRows(new double[][] {{1}, {1, 2}}, new double[2]), "row 1 has 2");
    assertRefused(() -> DataSet.ofColumns(new double[1][2], new double[3]), "feature 0 has 2 rows");
    assertRefused(
        () -> DataSet.ofColumns(new double[DataSet.MAX_DIMENSION + 1][1], new double[1]), "limit");
    assertRefused(
        () -> DataSet.ofColumns(new double[][] {{0, 2e100}}, new double[2]),
        "feature 0 is 2.0E100 at index 1");
    assertRefused(() -> DATA.withResponse(new double[] {Double.NaN}), "the response is NaN");
    assertRefused(() -> DATA.withResponse(new double[2]), "2 rows, not 3");
    assertRefused(() -> DATA.select(new int[0]), "at least one row");
    assertRefused(() -> DATA.residuals(new double[1]), "expected 2");
  }
}
