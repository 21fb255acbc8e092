package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;

class MultiplierBootstrapTest {
  private static final DataSet SKEWED =
      DataSet.ofColumns(new double[0][], Vectors.generate(40, i -> Math.exp(i / 8.0)))
          .withIntercept();

  private static Coefficient mean(String errors) {
    return Regressor.of("ols").withErrors(errors).fit(SKEWED).coefficients().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exponential", "rademacher"})
  void itsErrorIsTheSandwichsAndItsTwoIntervalsAreMirrorImages(String weights) {
    Coefficient percentile =
        mean("bootstrap:resamples=4000,interval=percentile,weights=" + weights);
    Coefficient pivotal = mean("bootstrap:resamples=4000,interval=pivotal,weights=" + weights);
    assertThat(percentile.standardError())
        .isCloseTo(mean("hc0").standardError(), withinPercentage(6));
    assertThat(percentile.upper() - percentile.lower())
        .isCloseTo(3.92 * percentile.standardError(), withinPercentage(4));
    assertThat(pivotal.lower())
        .isCloseTo(2 * percentile.estimate() - percentile.upper(), within(1e-9));
  }

  @Test
  void aPercentileIntervalFollowsTheSkewAndItsPValueAgreesWithIt() {
    FittedModel fitted =
        Regressor.of("ols").withErrors("bootstrap:resamples=1999,interval=percentile").fit(SKEWED);
    Coefficient row = fitted.coefficients().get(0);
    assertThat(row.upper() - row.estimate()).isGreaterThan(row.estimate() - row.lower());
    assertThat(fitted.significance().get(0).pValue()).isEqualTo(0.001);
    assertThat(fitted.inferenceMethod()).contains("percentile intervals");
  }
}
