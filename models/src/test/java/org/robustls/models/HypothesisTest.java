package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.InvalidInputException;
import org.robustls.data.ModelDefinition;

class HypothesisTest {
  private static final ModelDefinition MODEL =
      ModelDefinition.ofFormula("y ~ x + z + `my age` + region");
  private static final FittedModel FITTED =
      Regressor.of("ols").withErrors("classical").fit(ReferenceTest.PANEL, MODEL);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x - 2*z|1|-2|0",
        "-x + 0.5 z = 3|-1|0.5|-3",
        "x + 1 = z - 1e1|1|-1|11",
        "`x` + x = -z|2|1|0"
      })
  void aContrastIsItsLeftSideLessItsRight(String text, double ofX, double ofZ, double constant) {
    Map<String, Double> named = FITTED.model().coefficients();
    Hypothesis test = FITTED.test(text);
    Coefficient row = test.estimate().orElseThrow();
    assertThat(row.estimate())
        .isCloseTo(ofX * named.get("x") + ofZ * named.get("z") + constant, within(1e-12));
    assertThat(test.statistic())
        .isCloseTo(Math.pow(row.estimate() / row.standardError(), 2), withinPercentage(1e-8));
    assertThat(test.degreesOfFreedom()).isCloseTo(240 - 6, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x z|character 3: expected '+'",
        "x - x|finite combination",
        "3 = 4|finite combination",
        "1e999*x|finite combination",
        "x = 1e999|finite combination",
        "2 * xx|expected a term"
      })
  void aWrongContrastIsPointedAt(String text, String words) {
    assertThatThrownBy(() -> FITTED.test(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aTermOfOneCoefficientIsTestedAsThatCoefficient() {
    Hypothesis test = FITTED.test("`my age`");
    assertThat(test.pValue()).isCloseTo(FITTED.significance().get(3).pValue(), within(1e-12));
    assertThat(new FitTables(FITTED).tests(List.of(test, FITTED.test("region"))).plain())
        .contains("1, 234", "2, 234");
  }

  @Test
  void whatTheDataDoNotSettleHasNoTest() {
    FittedModel collinear =
        Regressor.of("ols")
            .fit(ReferenceTest.PANEL, ModelDefinition.ofFormula("y ~ poly(x, 2) + I(2*x) + z"));
    assertThat(Stream.of("poly(x,2)", "x + z").map(text -> collinear.test(text).pValue()))
        .allMatch(p -> p.isNaN());
    assertThat(collinear.test("z").pValue()).isBetween(0.0, 1.0);
    assertThat(
            Regressor.of("ols")
                .withBootstrap(0)
                .fit(ReferenceTest.PANEL, MODEL)
                .test("region")
                .pValue())
        .isNaN();
    // Two clusters give a covariance of rank 1.
    assertThat(
            Regressor.of("ols")
                .withErrors("cr1")
                .fit(ReferenceTest.PANEL, MODEL.withClusters(List.of("arm")))
                .test("region")
                .pValue())
        .isNaN();
  }

  @Test
  void countsAndLevelsHaveTheirRanges() {
    for (int count : new int[] {-1, 1, 1_000_001}) {
      assertThatThrownBy(() -> Regressor.of("ols").withBootstrap(count))
          .hasMessageContaining("resamples");
    }
    for (double level : new double[] {0, 1, Double.NaN}) {
      assertThatThrownBy(() -> Regressor.of("ols").withLevel(level))
          .hasMessageContaining("between 0 and 1");
    }
  }
}
