package org.robustls.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.noise.spi.NoiseModel;

class NoisesTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private static NoiseModel noise(String spec) {
    return Plugins.load().create(NoiseModel.KIND, spec);
  }

  private static double[] draws(NoiseModel noise, int count) {
    RandomStream random = RandomStream.of(7);
    return Vectors.generate(count, i -> noise.sample(random));
  }

  @TestFactory
  Stream<DynamicTest> drawsFollowTheDistributionFunction() {
    DoubleUnaryOperator gaussianTail =
        x -> x <= 0 ? 0.5 : NORMAL.cumulativeProbability(Math.pow(x, -2.01)) - 0.5;
    DoubleUnaryOperator uniformTail = x -> x <= 1 ? 0.5 : Math.pow(x, -2.01) / 2;
    Map<String, DoubleUnaryOperator> functions =
        Map.of(
            "gaussian", NORMAL::cumulativeProbability,
            "uniform", x -> Math.max(0, Math.min(1, 0.5 + x / Math.sqrt(12))),
            "laplace", LaplaceDistribution.of(0, Math.sqrt(0.5))::cumulativeProbability,
            "student-t:df=3", x -> TDistribution.of(3).cumulativeProbability(x * Math.sqrt(3)),
            "lognormal:s=1",
                x ->
                    LogNormalDistribution.of(0, 1)
                        .cumulativeProbability(
                            Math.sqrt(Math.E) + x * Math.sqrt(Math.E * (Math.E - 1))),
            "pareto:shape=3",
                x -> ParetoDistribution.of(1, 3).cumulativeProbability(1.5 + x * Math.sqrt(0.75)),
            "heavy-tailed",
                x -> x > 0 ? 1 - gaussianTail.applyAsDouble(x) : gaussianTail.applyAsDouble(-x),
            "heavy-tailed:base=uniform",
                x -> x > 0 ? 1 - uniformTail.applyAsDouble(x) : uniformTail.applyAsDouble(-x),
            "asymmetric", x -> x < -2.01 / 1.01 ? 0 : 1 - gaussianTail.applyAsDouble(x),
            "mixture:p=0.1,rho=0.4",
                x ->
                    (x < Math.sqrt(6) ? 0 : 0.1)
                        + 0.9
                            * NORMAL.cumulativeProbability(
                                (x + Math.sqrt(0.06) / 0.9) / Math.sqrt(0.4 / 0.9 - 0.06 / 0.81)));
    return functions.entrySet().stream()
        .map(
            entry ->
                dynamicTest(
                    entry.getKey(),
                    () -> {
                      double[] values = draws(noise(entry.getKey()), 200_000);
                      for (double point = -6; point <= 6; point += 0.25) {
                        double x = point;
                        assertThat(Arrays.stream(values).filter(value -> value <= x).count() / 2e5)
                            .as("at " + x)
                            .isCloseTo(entry.getValue().applyAsDouble(x), within(0.005));
                      }
                    }));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gaussian",
        "uniform",
        "laplace",
        "student-t:df=12",
        "lognormal:s=0.4",
        "pareto:shape=14",
        "heavy-tailed:q=12",
        "asymmetric:q=12",
        "asymmetric:q=12,base=uniform",
        "mixture"
      })
  void momentsAgreeWithSimulation(String spec) {
    NoiseModel noise = noise(spec);
    double[] values = draws(noise, 400_000);
    for (double tilt :
        Double.isFinite(noise.tiltedMoment(0, 0.2)) ? new double[] {0, 0.2} : new double[] {0}) {
      for (int order = 1; order <= 4; order++) {
        int k = order;
        double[] terms =
            Arrays.stream(values).map(w -> Math.pow(w, k) * Math.exp(tilt * w)).toArray();
        assertThat(Vectors.sum(terms) / terms.length)
            .isCloseTo(
                tilt == 0 ? noise.moment(k) : noise.tiltedMoment(k, tilt),
                within(4 * Vectors.norm(terms) / terms.length));
      }
    }
  }

  @Test
  void thePapersHeavyTailsAreNotStandardised() {
    assertThat(noise("heavy-tailed").variance()).isCloseTo(160.42, within(0.005));
    assertThat(noise("heavy-tailed:base=uniform").variance()).isCloseTo(201, within(1e-9));
    assertThat(noise("asymmetric").mean()).isCloseTo(-0.13877, within(5e-6));
    assertThat(noise("asymmetric").moment(2)).isCloseTo(82.191, within(5e-4));
    assertThat(noise("asymmetric:base=uniform").mean()).isZero();
    assertThat(noise("heavy-tailed").moment(4)).isInfinite();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"mixture:p=0.2,rho=0.1|rho", "ar1:innovation=ar1|innovation"})
  void parametersThatContradictEachOtherAreRefused(String spec, String words) {
    assertThatThrownBy(() -> noise(spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void momentsAtTheEdgesOfTheirFamilies() {
    assertThat(noise("student-t:df=5,scaled=false").variance()).isCloseTo(5.0 / 3, within(1e-12));
    assertThat(noise("student-t:df=2").variance()).isInfinite();
    assertThat(noise("student-t:df=5").moment(3)).isZero();
    assertThat(noise("ar1:innovation=student-t(df=3)").moment(4)).isInfinite();
    assertThat(List.of(noise("ar1:rho=0").isIndependent(), noise("ar1").isIndependent()))
        .containsExactly(true, false);
    assertThat(noise("laplace").tiltedMoment(0, 1)).isCloseTo(2, within(1e-12));
    assertThat(noise("laplace").tiltedMoment(0, 1.5)).isInfinite();
    assertThat(noise("mixture:p=0.2,rho=0.2").reach()).isFinite();
  }
}
