package org.robustls.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.metrics.spi.Estimate;
import org.robustls.metrics.spi.Metric;
import org.robustls.metrics.spi.Trial;
import org.robustls.noise.spi.NoiseModel;

class MetricsTest {
  private static final Plugins PLUGINS = Plugins.load();

  /** Q is diag(4, 1, 1), and θ* is (2, 0, −1). */
  private static final Risk RISK =
      Risk.of(
          PLUGINS.create(Design.KIND, "gaussian:spectrum=4/1/1,theta=2/0/-1,sigma=1"),
          PLUGINS.create(NoiseModel.KIND, "gaussian"));

  private static Trial trial(Fit fit) {
    return Trial.of(
        RISK,
        RISK.design().sample(9, RISK.noise(), RandomStream.of(1)),
        Estimators.of("ols"),
        fit,
        1);
  }

  private static List<Estimate> summary(String spec, Stream<Trial> trials) {
    Metric metric = PLUGINS.create(Metric.KIND, spec);
    return metric.summarise(trials.map(metric::measure).toList());
  }

  private static List<Estimate> of(String spec, double[]... coefficients) {
    return summary(spec, Arrays.stream(coefficients).map(Fit::of).map(MetricsTest::trial));
  }

  private static Estimate ofLeastSquares(String spec, int n, int samples) {
    return summary(
            spec,
            IntStream.range(0, samples)
                .mapToObj(seed -> RISK.design().sample(n, RISK.noise(), RandomStream.of(seed)))
                .map(
                    data ->
                        Trial.of(
                            RISK, data, Estimators.of("ols"), Estimators.leastSquares(data), 1)))
        .get(0);
  }

  @Test
  void theErrorIsAMeanDistanceWithItsStandardError() {
    Estimate distance = of("l2-error", new double[] {5, 4, -1}, new double[] {2, 0, 0}).get(0);
    assertThat(new double[] {distance.value(), distance.mcError()})
        .containsExactly(new double[] {3, 2}, within(1e-12));
    assertThat(of("l2-error", new double[] {2, 0, 0}).get(0).mcError()).isNaN();
  }

  @Test
  void biasAndVarianceAddUpToTheRisk() {
    double[][] fits = {{3, 1, -1}, {3, -1, 1}};
    double bias = of("bias-squared", fits).get(0).value();
    double variance = of("variance", fits).get(0).value();
    assertThat(bias).isCloseTo(4 + 0 + 1, within(1e-12));
    assertThat(bias + variance)
        .isCloseTo((RISK.excess(fits[0]) + RISK.excess(fits[1])) / 2, within(1e-12));
    assertThat(of("bias-squared", fits[0]).get(0).mcError()).isNaN();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void theErrorOfTheSquaredBiasIsNearItsSpreadOverRuns(double shift) {
    RandomStream random = RandomStream.of(1);
    Metric metric = PLUGINS.create(Metric.KIND, "bias-squared");
    List<Estimate> runs =
        Stream.generate(
                () ->
                    metric
                        .summarise(
                            Stream.generate(
                                    () ->
                                        Vectors.step(
                                            random.nextGaussians(3), shift, new double[] {1, 0, 0}))
                                .limit(200)
                                .toList())
                        .get(0))
            .limit(1000)
            .toList();
    double spread = Stats.of(runs.stream().mapToDouble(Estimate::value)).sampleStandardDeviation();
    double claimed =
        Math.sqrt(
            runs.stream()
                .mapToDouble(run -> run.mcError() * run.mcError())
                .average()
                .orElseThrow());
    // Without a bias, the estimated mean's own noise adds 12/R² to the true 6/R².
    assertThat(claimed / spread).isCloseTo(shift == 0 ? Math.sqrt(3) : 1, withinPercentage(12));
  }

  @Test
  void supportIsCountedAboveTheThreshold() {
    double[][] fits = {{1, 0, -1}, {1, 0.1, -1}, {0.1, 0, -1}, {1, 0, 0}};
    assertThat(of("support-recovery", fits))
        .extracting(Estimate::part, Estimate::value)
        .containsExactly(tuple("", 0.5), tuple("sensitivity", 0.875), tuple("specificity", 0.75));
    assertThat(of("support-recovery:threshold=0.1", fits))
        .extracting(Estimate::value)
        .containsExactly(0.5, 0.75, 1.0);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 0", "1, 1, 1"})
  void aTruthWithoutZerosOrOfZerosAloneHasNothingToMiss(
      int theta, double sensitivity, double exact) {
    Risk risk = Risk.of(PLUGINS.create(Design.KIND, "inc:d=1,theta=" + theta), RISK.noise());
    Trial trial =
        Trial.of(
            risk,
            risk.design().sample(3, risk.noise(), RandomStream.of(1)),
            Estimators.of("ols"),
            Fit.of(new double[] {1}),
            1);
    assertThat(PLUGINS.create(Metric.KIND, "support-recovery").measure(trial))
        .containsExactly(exact, sensitivity, exact);
  }

  @ParameterizedTest
  @CsvSource({
    "iterations, 7",
    "diagnostic:key=alpha, 0.25",
    "diagnostic:key=scale, 3",
    "diagnostic:key=rows_trimmed, 2",
    "diagnostic:key=other, NaN"
  })
  void aFitsOwnNumbersAreAveraged(String spec, double expected) {
    Fit fit =
        Fit.of(new double[3])
            .withIterations(7)
            .withDiagnostic("alpha", 0.25)
            .withScale(3)
            .withWeights(new double[] {0, 0, 1});
    assertThat(PLUGINS.create(Metric.KIND, spec).measure(trial(fit))).containsExactly(expected);
  }

  /** Under normal noise the classical interval is exact at any n. */
  @Test
  void classicalIntervalsHaveTheirLevelAndTheirSize() {
    Estimate coverage = ofLeastSquares("coverage:errors=classical,level=0.8", 8, 3000);
    assertThat(coverage.value()).isCloseTo(0.8, within(3.5 * coverage.mcError()));
    Estimate size = ofLeastSquares("power:errors=classical,level=0.8,coefficient=2", 8, 3000);
    assertThat(size.value()).isCloseTo(0.2, within(3.5 * size.mcError()));
    assertThat(PLUGINS.create(Metric.KIND, "coverage:level=0.8").ideal()).hasValue(0.8);
  }

  @Test
  void inALargeSampleTheWidthIsTheNormalOneAndEveryEffectIsFound() {
    assertThat(ofLeastSquares("interval-width:coefficient=1", 2500, 20).value())
        .isCloseTo(2 * 1.96 / (2 * 50), withinPercentage(3));
    assertThat(ofLeastSquares("power", 2500, 20).value()).isEqualTo(1);
  }

  @Test
  void aMissingIntervalNeitherCoversNorRejectsNorHasAWidth() {
    assertThat(
            Stream.of("coverage", "power", "interval-width")
                .map(spec -> ofLeastSquares(spec, 3, 1).value()))
        .containsExactly(0.0, 0.0, Double.NaN);
  }
}
