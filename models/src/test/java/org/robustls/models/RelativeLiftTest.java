package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelDefinition;

class RelativeLiftTest {
  private static final Path PANEL = Fixtures.ROOT.resolve("examples/panel.csv");

  private static FittedModel fit(String formula) {
    return Regressor.of("ols")
        .withErrors("classical")
        .fit(PANEL, ModelDefinition.ofFormula(formula));
  }

  /** R predicted every row under each arm, and found the ends as roots of |a − ρb|/se = t. */
  @ParameterizedTest
  @CsvSource({"y ~ arm * x + region, arm", "y ~ region + center(x) * arm, arm=treated"})
  void itIsTheRatioOfMeanPredictionsWithFiellersInterval(String formula, String treatment) {
    Coefficient lift = fit(formula).lift(treatment).get(0);
    assertThat(new double[] {lift.estimate(), lift.lower(), lift.upper()})
        .containsExactly(
            new double[] {0.0168213127539, -0.00296511964012, 0.036983113277}, within(1e-10));
  }

  @Test
  void eachArmOfAFactorHasItsWeightedMeanOverTheControls() {
    ModelDefinition model =
        ModelDefinition.ofFormula("y ~ region")
            .withWeights("w", RowWeights.Meaning.SAMPLING)
            .withClusters(List.of("firm"));
    FittedModel fitted = Regressor.of("ols").fit(PANEL, model);
    double[] coefficients = fitted.fit().coefficients();
    assertThat(fitted.lift("region").stream().mapToDouble(Coefficient::estimate).toArray())
        .containsExactly(
            new double[] {coefficients[1] / coefficients[0], coefficients[2] / coefficients[0]},
            within(1e-12));
    assertThat(Regressor.of("auto").fit(PANEL, model).lift("region"))
        .allSatisfy(
            lift -> assertThat(lift.estimate()).isStrictlyBetween(lift.lower(), lift.upper()));
  }

  @Test
  void itsIntervalCoversASkewedExperiment() {
    long covered =
        IntStream.range(0, 400)
            .filter(
                seed -> {
                  RandomStream random = RandomStream.of(seed, "lift", 0);
                  double[] treated = Vectors.generate(600, i -> i % 2);
                  Coefficient lift =
                      Regressor.of("auto")
                          .fit(
                              DataSet.ofColumns(
                                      new double[][] {treated},
                                      Vectors.generate(
                                          600,
                                          i ->
                                              (1 + 0.3 * treated[i])
                                                  * Math.exp(random.nextGaussian())))
                                  .withIntercept())
                          .lift("x1")
                          .get(0);
                  return lift.lower() < 0.3 && 0.3 < lift.upper();
                })
            .count();
    assertThat(covered).isBetween(368L, 394L);
  }

  @Test
  void aControlThatMayBeZeroLeavesItUnbounded() {
    Coefficient lift =
        Regressor.of("ols")
            .fit(
                DataSet.ofColumns(
                        new double[][] {{0, 0, 0, 1, 1, 1}}, new double[] {-1, 0, 2, 5, 6, 7})
                    .withIntercept())
            .lift("x1")
            .get(0);
    assertThat(lift.estimate()).isCloseTo(17, within(1e-9));
    assertThat(lift.upper()).isInfinite();
  }

  @ParameterizedTest
  @CsvSource({
    "y ~ arm + x, x, zeros and ones",
    "y ~ 0 + arm, arm, with an intercept",
    "y ~ arm, amr, unknown treatment",
    "y ~ arm + arm:x, arm, main effect",
    "y ~ arm * region, arm:region, zeros and ones",
    "y ~ arm + offset(x), arm, no offset",
    "I(-y) ~ arm, arm, positive mean"
  })
  void whatHasNoLiftIsRefused(String formula, String treatment, String reason) {
    assertThatThrownBy(() -> fit(formula).lift(treatment))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
