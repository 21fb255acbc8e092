package org.robustls.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.noise.spi.NoiseModel;

class ComposedNoiseTest {
  private static final Plugins PLUGINS = Plugins.load();

  private static NoiseModel noise(String spec) {
    return PLUGINS.create(NoiseModel.KIND, spec);
  }

  /** R's qt, qnorm and closed forms. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "student-t:df=2|0.75|0.816496580927726",
        "cauchy|0.999|318.30883898555",
        "gaussian|0.2|-0.841621233572914",
        "uniform|0.75|0.866025403784439",
        "laplace|0.5|0",
        "scaled:noise=lomax,by=-2,plus=1|0.125|-1",
        "two-piece:skew=0.5|0.25|0",
        "mixed:second=scaled(plus=10),p=0.5|0.75|10",
        "lomax:shape=0.5|0.95|99"
      })
  void quantilesComeFromTheDensity(String spec, double level, double expected) {
    assertThat(noise(spec).quantile(level))
        .isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
  }

  @Test
  void momentsHaveTheirClosedForms() {
    // E|T| is √2 for two degrees of freedom, and the two-piece mean is 2λ times that.
    assertThat(noise("two-piece:noise=student-t(df=2),skew=0.9").mean())
        .isCloseTo(1.8 * Math.sqrt(2), within(1e-9));
    assertThat(noise("two-piece:noise=student-t(df=2),skew=0.9").variance()).isInfinite();
    assertThat(noise("two-piece:skew=-0.3").moment(3))
        .isCloseTo(2 * Math.sqrt(2 / Math.PI) * 4 * -0.3 * 1.09, within(1e-9));
    assertThat(noise("mixed:second=scaled(by=5),p=0.3").moment(4))
        .isCloseTo(3 * (0.7 + 0.3 * 625), within(1e-9));
    assertThat(noise("scaled:noise=two-piece,centre=mean,by=3").mean()).isCloseTo(0, within(1e-12));
    assertThat(noise("scaled:noise=cauchy,centre=0.75").mean()).isCloseTo(-1, within(1e-9));
    assertThat(noise("discrete:values=0/1,chances=0.75/0.25").variance()).isEqualTo(0.1875);
    assertThat(noise("discrete").tiltedMoment(0, 1)).isCloseTo(Math.cosh(1), within(1e-12));
    assertThat(noise("scaled:noise=discrete,by=-3").reach()).isEqualTo(3);
    assertThat(noise("scaled:by=2,plus=1").tiltedMoment(0, 1)).isCloseTo(Math.exp(3), within(1e-9));
    assertThat(
            List.of(
                noise("scaled:by=2").isNormal(),
                noise("scaled:plus=1").isNormal(),
                noise("scaled:noise=ar1").series().isIndependent()))
        .containsExactly(true, false, false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "two-piece:noise=cauchy,skew=0.6",
        "mixed:first=laplace,second=scaled(by=4,plus=1),p=0.2",
        "scaled:noise=pareto,by=-2,centre=0.9"
      })
  void theDrawsHaveThoseQuantiles(String spec) {
    NoiseModel noise = noise(spec);
    RandomStream random = RandomStream.of(1);
    double[] draws = Vectors.generate(100_000, i -> noise.sample(random));
    for (double level : new double[] {0.1, 0.5, 0.9}) {
      double quantile = noise.quantile(level);
      assertThat(Arrays.stream(draws).filter(x -> x <= quantile).count() / 1e5)
          .isCloseTo(level, within(0.006));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scaled:noise=mixture,centre=0.5|density",
        "scaled:by=0|must not be 0",
        "two-piece:noise=discrete|density",
        "mixed:second=ar1,p=0.5|independent",
        "discrete:chances=0.5/0.6|add up",
        "discrete:chances=1|one chance",
        "two-piece:noise=scaled(by=1e-9,plus=1.234)|density"
      })
  void whatCannotBeComposedIsRefused(String spec, String reason) {
    assertThatThrownBy(() -> noise(spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
