package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Trait;

/** Fill values, extreme units and large offsets, against the same data without them. */
class WildValuesTest {
  static Stream<String> highBreakdown() {
    List<String> claiming =
        HardCasesTest.estimators()
            .filter(name -> Estimators.of(name).traits().contains(Trait.HIGH_BREAKDOWN))
            .toList();
    assertThat(claiming).contains("lts", "s", "mm");
    return claiming.stream();
  }

  /** Slopes 1, 2 and 3 with little noise. The offset takes the fit through an orthogonalisation. */
  private static DataSet line(int rows, double offset) {
    RandomStream random = RandomStream.of(rows);
    double[][] columns = {
      random.nextGaussians(rows),
      Vectors.generate(rows, i -> offset + random.nextGaussian()),
      random.nextGaussians(rows)
    };
    return DataSet.ofColumns(
            columns,
            Vectors.generate(
                rows,
                i ->
                    columns[0][i]
                        + 2 * columns[1][i]
                        + 3 * columns[2][i]
                        + 0.02 * random.nextGaussian()))
        .withIntercept();
  }

  @ParameterizedTest
  @MethodSource("highBreakdown")
  void fillValuesLeaveNoTrace(String spec) {
    RandomStream random = RandomStream.of(1);
    for (int trial = 0; trial < 60; trial++) {
      DataSet data = line(trial % 10 == 0 ? 900 : 70, trial % 2 * 2000);
      double fill =
          new double[] {1e20, -9.97e36, 1e12, 2147483647, 99999999, 1e99}[random.nextInt(6)];
      int places = 1 + random.nextInt(15);
      int spoilt = 1 + random.nextInt(3) * data.rows() / 10;
      for (int j = 0; j < 4; j++) {
        if ((places >> j & 1) == 1) {
          Arrays.fill(j == 0 ? data.response() : data.column(j), 0, spoilt, fill);
        }
      }
      FittedModel fitted = Regressor.of(spec).withBootstrap(0).fit(data);
      String what = "trial " + trial + ": " + fill + " in " + places + " of " + spoilt;
      assertThat(Arrays.copyOfRange(fitted.fit().coefficients(), 1, 4))
          .as(what)
          .containsExactly(new double[] {1, 2, 3}, within(0.05));
      assertThat(fitted.fit().status()).as(what).isEqualTo(Fit.Status.CONVERGED);
      assertThat(fitted.warnings()).as(what).noneMatch(warning -> warning.contains("collinear"));
    }
  }

  @Test
  void anIgnoredRowDoesNotWidenTheErrors() {
    DataSet data = line(200, 0);
    double clean = Regressor.of("mm").fit(data).coefficients().get(1).standardError();
    data.column(1)[0] = 1e20;
    assertThat(Regressor.of("mm").fit(data).coefficients().get(1).standardError())
        .isCloseTo(clean, withinPercentage(5));
  }

  @ParameterizedTest
  @MethodSource("org.robustls.models.HardCasesTest#estimators")
  void oneGiantRowDoesNotMakeAFitExact(String spec) {
    DataSet data = line(50, 0);
    data.column(1)[0] = 1e20;
    data.response()[0] = 1e20;
    assertThat(Estimators.of(spec).fit(data).status()).isNotEqualTo(Fit.Status.EXACT_FIT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "auto", "adaptive-huber", "huber", "mm", "l1"})
  void standardErrorsScaleUpToTheLimit(String spec) {
    DataSet data = Fixtures.heavy(1, 60, 1);
    double usual =
        Regressor.of(spec).fit(data.withIntercept()).coefficients().get(1).standardError();
    for (double unit : new double[] {0x1p270, 0x1p320, 0x1p-320}) {
      DataSet scaled =
          DataSet.ofColumns(
              new double[][] {Vectors.scaled(unit, data.column(0))},
              Vectors.scaled(unit, data.response()));
      assertThat(
              Regressor.of(spec).fit(scaled.withIntercept()).coefficients().get(1).standardError())
          .as("in units of %s", unit)
          .isCloseTo(usual, withinPercentage(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2000, 1, 6, true",
    "2000, 1, 10, true",
    "1.7e9, 3600, 3, true",
    "-5e4, 1, 4, true",
    "2000, 1, 6, false",
    "0, 1, 12, true"
  })
  void aPolynomialFarFromZeroIsThePolynomialOfItsShape(
      double start, double step, int degree, boolean intercept) {
    double[] x = Vectors.generate(40, i -> start + step * i);
    double[] shape =
        Vectors.generate(
            40,
            i ->
                (intercept ? 1 : x[i] / start)
                    * Math.pow(i / 20.0 - 1, intercept ? degree : degree - 1));
    Table table = Table.of(List.of("x", "y"), x, shape);
    FittedModel fitted =
        Regressor.of("ols")
            .fit(ModelMatrix.of(table, "y", List.of("poly(x," + degree + ")"), intercept));
    assertThat(fitted.model().predict(table)).containsExactly(shape, within(1e-6));
    assertThat(fitted.warnings()).noneMatch(warning -> warning.contains("collinear"));
  }

  @Test
  void powersThatAUserMadeAreNotCalledSound() {
    double[][] powers = new double[6][];
    Arrays.setAll(powers, k -> Vectors.generate(40, i -> Math.pow(1985 + i, k + 1)));
    DataSet data =
        DataSet.ofColumns(powers, Vectors.generate(40, i -> Math.sin(i / 4.0))).withIntercept();
    assertThat(Regressor.of("ols").fit(data).warnings())
        .anyMatch(warning -> warning.contains("centre"))
        .noneMatch(warning -> warning.contains("sound"));
  }
}
