package org.robustls.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.Known;
import org.robustls.designs.spi.Moments;
import org.robustls.noise.spi.NoiseModel;

/** What designs declare, against closed forms and against their own samples. */
class MomentsTest {
  private static final Plugins PLUGINS = Plugins.load();
  private static final NoiseModel NORMAL = PLUGINS.create(NoiseModel.KIND, "gaussian");

  private static Design design(String spec) {
    return PLUGINS.resolve(Design.KIND, Spec.parse(spec), Fixtures.ROOT::resolve).value();
  }

  private static double mean(int n, IntToDoubleFunction term) {
    return Vectors.sum(Vectors.generate(n, term)) / n;
  }

  private static void assertHolds(Optional<Known> known, double sampled, String what) {
    known.ifPresent(
        value -> assertThat(value.value()).as(what).isCloseTo(sampled, withinPercentage(6)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inc:d=3",
        "hcc:d=2,heteroskedasticity=0.2",
        "gaussian:d=3,decay=1",
        "elliptical:d=2,rho=0.5,df=30",
        "independent:d=3,marginal=uniform,heteroskedasticity=0.3",
        "independent:d=2,marginal=laplace,intercept=false",
        "ts:d=2",
        "fourier:d=3",
        "histogram:d=3",
        "haar:d=4",
        "spline:d=5",
        "adaptive:d=3,basis=histogram",
        "population:file=examples/stackloss.csv,target=stack.loss"
      })
  void eachDeclaredMomentIsThatOfALargeSample(String spec) {
    int n = 100_000;
    Design design = design(spec);
    DataSet data = design.sample(n, NORMAL, RandomStream.of(1));
    int d = data.dimension();
    for (double lambda : new double[] {0, 0.3}) {
      Risk risk = Risk.of(design, NORMAL, lambda, null);
      double[][] inverse =
          new SimpleMatrix(design.gram())
              .plus(SimpleMatrix.identity(d).scale(lambda))
              .invert()
              .toArray2();
      double[] lengths =
          Vectors.generate(
              n,
              i -> Vectors.quadraticForm(inverse, Vectors.row(data.columns(), i, new double[d])));
      double[] errors = data.residuals(risk.optimum());
      Moments moments = risk.moments();
      assertThat(moments.kappa()).isPresent();
      assertHolds(
          moments.kappa(),
          Math.sqrt(mean(n, i -> lengths[i] * lengths[i])) / mean(n, i -> lengths[i]),
          "kappa");
      assertHolds(
          moments.errorFourthMoment(), mean(n, i -> Math.pow(errors[i], 4)), "fourth moment");
      moments
          .weightedErrors()
          .ifPresent(
              eigenvalues ->
                  assertThat(eigenvalues.stream().mapToDouble(Known::value).sum())
                      .isCloseTo(
                          mean(n, i -> lengths[i] * errors[i] * errors[i]), withinPercentage(6)));
      moments
          .shrinkage()
          .ifPresent(
              shares ->
                  assertThat(Vectors.sum(shares))
                      .isCloseTo(mean(n, i -> lengths[i]), withinPercentage(2)));
      double[] first = data.column(d - 1);
      moments
          .chi()
          .ifPresent(
              chi ->
                  assertThat(1.05 * chi.value())
                      .isGreaterThan(
                          Math.sqrt(mean(n, i -> Math.pow(first[i], 4)))
                              / mean(n, i -> first[i] * first[i])));
      moments
          .largestLeverage()
          .ifPresent(
              most -> assertThat(most.value() * (1 + 1e-6)).isGreaterThan(Doubles.max(lengths)));
      moments
          .largestConditionalError()
          .ifPresent(
              most ->
                  assertThat(1.03 * most.value())
                      .isGreaterThan(mean(n, i -> errors[i] * errors[i])));
      moments
          .exponentialMoment(20)
          .ifPresent(
              most ->
                  assertThat(1.03 * most.value())
                      .isGreaterThan(mean(n, i -> Math.exp(Math.abs(errors[i]) / 20))));
    }
  }

  @Test
  void normalFeaturesHaveTheirClosedForms() {
    Moments moments = Risk.of(design("hcc:d=4"), NORMAL).moments();
    assertThat(moments.chi().orElseThrow().value()).isCloseTo(Math.sqrt(3), within(1e-12));
    assertThat(moments.kappa().orElseThrow().value())
        .isCloseTo(Math.sqrt(1 + 2.0 / 4), within(1e-9));
    assertThat(moments.weightedLeverage().orElseThrow().value()).isCloseTo(4 + 2, within(1e-9));
    assertThat(moments.largestLeverage().orElseThrow().value()).isInfinite();
    assertThat(List.of(moments.hasNormalFeatures(), moments.hasNoiseAsError())).containsOnly(true);
    Moments others = Risk.of(design("ts:d=2"), NORMAL).moments();
    assertThat(List.of(others.hasNormalFeatures(), others.hasNoiseAsError())).containsOnly(false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inc:d=5,theta=1/2|as in 1/2/...",
        "inc:d=2,theta=1/2/3|3 values for 2",
        "gaussian:d=3,spectrum=1/2|spectrum",
        "independent:marginal=cauchy|variance",
        "population:file=examples/stackloss.csv|target",
        "population:file=examples/panel.csv,target=y,weights=w|weight-kind"
      })
  void aWrongParameterIsExplained(String spec, String words) {
    assertThatThrownBy(() -> design(spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aPopulationDrawsItsRowsByTheirFrequencies(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), "y,w\n0,1\n4,3\n100,0\n");
    Design design =
        design("population:file=" + table + ",formula=\"y ~ 1\",weights=w,weight-kind=frequency");
    assertThat(design.bestCoefficients(NORMAL)).containsExactly(new double[] {3}, within(1e-12));
    assertThat(design.bestRisk(NORMAL)).isCloseTo(3, within(1e-12));
    assertThat(Vectors.sum(design.sample(10_000, NORMAL, RandomStream.of(1)).response()) / 10_000)
        .isCloseTo(3, within(0.06));
  }
}
