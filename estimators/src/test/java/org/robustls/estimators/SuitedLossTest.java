package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.spi.Estimator;

/** The estimators that suit their loss to the noise: the earlier rules of auto, and their kin. */
class SuitedLossTest {
  private static final Estimator AUTO = Estimators.of("auto:version=2");

  /**
   * Three normal features that do not explain the noise, which is centred; all coefficients are 5.
   */
  private static DataSet sample(long seed, int n, ToDoubleBiFunction<RandomStream, Double> noise) {
    RandomStream random = RandomStream.of(seed);
    double[][] x = {random.nextGaussians(n), random.nextGaussians(n), random.nextGaussians(n)};
    return DataSet.ofColumns(
            x,
            Vectors.generate(
                n,
                i -> 5 * (1 + x[0][i] + x[1][i] + x[2][i]) + noise.applyAsDouble(random, x[0][i])))
        .withIntercept();
  }

  private static ToDoubleBiFunction<RandomStream, Double> noise(String name) {
    return switch (name) {
      case "normal" -> (random, x) -> random.nextGaussian();
      case "uniform" -> (random, x) -> random.nextUniform() - 0.5;
      case "skewed" -> (random, x) -> Math.exp(random.nextGaussian()) - Math.exp(0.5);
      case "spreading" ->
          (random, x) -> (Math.exp(random.nextGaussian()) - Math.exp(0.5)) * Math.exp(x / 2);
      default -> (random, x) -> x * x - 1 + random.nextGaussian() / 4;
    };
  }

  private static double riskOverLeastSquares(String spec, String noise) {
    ToDoubleFunction<Estimator> risk =
        estimator ->
            IntStream.range(0, 200)
                .mapToDouble(
                    seed ->
                        Math.pow(
                            Fixtures.distance(
                                estimator.fit(sample(seed, 600, noise(noise))).coefficients(),
                                Vectors.filled(4, 5)),
                            2))
                .sum();
    return risk.applyAsDouble(Estimators.of(spec)) / risk.applyAsDouble(Estimators.of("ols"));
  }

  /** The intercept is a mean, so a quarter of the risk of least squares always stays. */
  @ParameterizedTest
  @CsvSource({
    "auto:version=2, normal, 1.1",
    "auto:version=2, uniform, 0.55",
    "auto:version=2, skewed, 0.4",
    "auto:version=2, spreading, 0.8",
    "auto:version=2, curved, 1.1",
    "auto:noise=independent, normal, 1.1",
    "auto:noise=independent, uniform, 0.55",
    "auto:noise=independent, skewed, 0.4",
    "score-matching, normal, 1.1",
    "score-matching, uniform, 0.55",
    "score-matching, skewed, 0.4",
    "two-step-huber, skewed, 0.5"
  })
  void itGainsWhereItCanAndLosesLittleElsewhere(String spec, String noise, double most) {
    assertThat(riskOverLeastSquares(spec, noise)).isLessThan(most);
  }

  @ParameterizedTest
  @CsvSource({"normal, 0.95, 1", "skewed, 0.95, 1", "spreading, 0, 0.02", "curved, 0, 0.02"})
  void itIsBoldOnlyUnderIndependence(String noise, double least, double most) {
    assertThat(
            IntStream.range(0, 100)
                .mapToDouble(
                    seed -> AUTO.fit(sample(seed, 600, noise(noise))).diagnostics().get("boldness"))
                .average()
                .orElseThrow())
        .isBetween(least, most);
  }

  @Test
  void itsTestOfIndependenceKeepsItsLevelUnderSkew() {
    assertThat(
            IntStream.range(0, 400)
                .filter(
                    seed ->
                        AUTO.fit(sample(seed, 300, noise("skewed")))
                                .diagnostics()
                                .get("independence_p")
                            < 0.05)
                .count())
        .isBetween(5L, 32L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"normal", "spreading"})
  void oneGiantResponseIsIgnoredWhateverItsSize(String noise) {
    for (double giant : new double[] {1e6, 1e20}) {
      DataSet data = sample(1, 500, noise(noise));
      data.response()[7] = giant;
      assertThat(AUTO.fit(data).coefficients())
          .as("%s", giant)
          .containsExactly(Vectors.filled(4, 5), within(0.8));
    }
  }

  @Test
  void itSaysWhatItDidAndWhy() {
    assertThat(AUTO.fit(sample(1, 600, noise("skewed"))).notes())
        .hasSize(2)
        .anyMatch(note -> note.contains("standard errors from"))
        .anyMatch(note -> note.contains("looks independent"));
    assertThat(AUTO.fit(sample(1, 600, noise("curved"))).notes().get(1))
        .contains("depends on the features");
    DataSet data = sample(1, 600, noise("normal"));
    assertThat(
            AUTO.fit(
                    data.withResponse(
                        Arrays.stream(data.response()).map(y -> Math.max(0, y)).toArray()))
                .notes()
                .get(1))
        .contains("share one response");
  }

  @Test
  void aShiftOfTheResponseMovesOnlyTheIntercept() {
    DataSet data = sample(1, 200, noise("spreading"));
    assertThat(
            AUTO.fit(data.withResponse(Vectors.step(data.response(), 1e4, data.column(0))))
                .coefficients())
        .containsExactly(
            Vectors.step(AUTO.fit(data).coefficients(), 1e4, new double[] {1, 0, 0, 0}),
            within(1e-6));
  }

  @Test
  void versionOneGivesWhatItsReleaseGave() throws IOException {
    Fit fit =
        Estimators.of("auto:version=1")
            .fit(Fixtures.csv(Fixtures.ROOT.resolve("examples/randhie.csv"), "mdvis"));
    assertThat(Arrays.copyOf(fit.coefficients(), 2))
        .containsExactly(new double[] {1.7588951066774061, -0.1639745116015193}, within(1e-14));
    assertThat(Math.sqrt(fit.sandwich().orElseThrow()[0][0]))
        .isCloseTo(0.08505755827201121, within(1e-12));
  }

  @Test
  void winsorisingIsLeastSquaresOnTheCappedResponse() {
    DataSet data =
        DataSet.ofColumns(new double[][] {Vectors.filled(5, 1)}, new double[] {-50, 2, 3, 4, 100});
    Fit fit = Estimators.of("winsorised:lower=0.25,upper=0.875").fit(data);
    assertThat(fit.coefficients()[0]).isCloseTo((2 + 2 + 3 + 4 + 52) / 5.0, within(1e-12));
    assertThat(fit.diagnostics()).containsEntry("rows_capped", 2.0);
    assertThatThrownBy(() -> Estimators.of("winsorised:lower=0.5,upper=0.5"))
        .hasMessageContaining("below");
  }
}
