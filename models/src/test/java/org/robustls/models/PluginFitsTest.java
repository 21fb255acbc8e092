package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;

/** What a plugin's fit may and may not pass on to the coefficient table. */
class PluginFitsTest {
  private static final DataSet DATA = Fixtures.heavy(1, 80, 1).withIntercept();

  private static FittedModel fit(Estimator estimator) {
    return Regressor.of("mine", estimator).fit(DATA);
  }

  @Test
  void otherCoefficientsGetTheirOwnErrors() {
    FittedModel halved =
        fit(
            (data, random) -> {
              Fit fit = Estimators.leastSquares(data);
              return fit.withCoefficients(Vectors.scaled(0.5, fit.coefficients()));
            });
    assertThat(halved.inferenceMethod()).startsWith("bootstrap");
    assertThat(halved.coefficients().get(1).standardError())
        .isCloseTo(
            Regressor.of("ols").withBootstrap(200).fit(DATA).coefficients().get(1).standardError()
                / 2,
            withinPercentage(1e-9));
  }

  @Test
  void aCovarianceKeepsItsOwnName() {
    Fit plain = Fit.of(new double[2]);
    assertThat(
            fit((data, random) -> plain.withSandwich(() -> new double[][] {{4, 0}, {0, 9}}))
                .inferenceMethod())
        .doesNotContain("HC3");
    assertThatThrownBy(
            () -> fit((data, random) -> plain.withSandwich(() -> new double[1][1])).coefficients())
        .hasMessageContaining("not 2 by 2");
  }

  @Test
  void weightsMustBeOneNumberForEachRow() {
    for (double[] weights :
        List.of(new double[79], new double[81], Vectors.filled(80, Double.NaN))) {
      assertThatThrownBy(
              () -> fit((data, random) -> Estimators.leastSquares(data).withWeights(weights)))
          .hasMessageContainingAll("mine", "weight");
    }
  }

  private static FittedModel refusingOneIn(int count) {
    return fit(
        (data, random) -> {
          if (!Arrays.equals(data.response(), DATA.response()) && random.nextInt(count) == 0) {
            throw new InvalidInputException("too few distinct rows");
          }
          return Fit.of(Estimators.leastSquares(data).coefficients());
        });
  }

  @Test
  void aRefusedResampleCostsOnlyItself() {
    FittedModel fitted = refusingOneIn(20);
    assertThat(fitted.inferenceMethod()).containsPattern("bootstrap \\(1\\d\\d of 200");
    assertThat(fitted.coefficients().get(1).standardError())
        .isCloseTo(
            Regressor.of("ols").fit(DATA).coefficients().get(1).standardError(),
            withinPercentage(25));
    assertThat(fitted.warnings()).anyMatch(warning -> warning.contains("too few distinct rows"));
    assertThat(refusingOneIn(1).coefficients().get(1).standardError()).isNaN();
  }
}
