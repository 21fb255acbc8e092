package org.robustls.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Spec;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.designs.internal.PopulationDesign;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.Victim;
import org.robustls.noise.spi.NoiseModel;

class DesignsTest {
  private static final Plugins PLUGINS = Plugins.load();
  private static final NoiseModel OFF_CENTRE = PLUGINS.create(NoiseModel.KIND, "asymmetric:q=9");

  private static Design design(String spec) {
    return PLUGINS.resolve(Design.KIND, Spec.parse(spec), Fixtures.ROOT::resolve).value();
  }

  private static void assertMean(double[] terms, double expected) {
    double mean = Vectors.sum(terms) / terms.length;
    assertThat(mean)
        .isCloseTo(
            expected,
            within(
                1e-9
                    + 4.5
                        * Vectors.norm(Arrays.stream(terms).map(term -> term - mean).toArray())
                        / terms.length));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inc:d=3",
        "hcc:d=4",
        "ts:d=4",
        "gaussian:spectrum=4/1/0",
        "independent:d=3",
        "independent:d=3,marginal=mixture(p=0.2,rho=0.5),heteroskedasticity=0.4",
        "inc:d=2,heteroskedasticity=0.5,theta=1/-2",
        "elliptical:d=3,rho=0.6,df=11,heteroskedasticity=-0.4",
        "independent:d=2,marginal=uniform,intercept=false,heteroskedasticity=0.5",
        "independent:d=3,marginal=lomax(shape=12),scaled=false",
        "fixed:file=examples/longley.csv,features=UNEMP,heteroskedasticity=0.5,theta=0.001",
        "fourier:d=3",
        "histogram:d=5",
        "haar:d=6",
        "spline:d=6",
        "adaptive:d=5,basis=spline,eta=3",
        "population:file=examples/stackloss.csv,target=stack.loss"
      })
  void exactRiskAgreesWithALargeTestSample(String spec) {
    Design design = design(spec);
    DataSet test = design.sample(300_000, OFF_CENTRE, RandomStream.of(1));
    double[] best = test.residuals(design.bestCoefficients(OFF_CENTRE));
    assertMean(Vectors.generate(best.length, i -> best[i] * best[i]), design.bestRisk(OFF_CENTRE));
    for (double[] column : test.columns()) {
      assertMean(Vectors.generate(best.length, i -> best[i] * column[i]), 0);
    }
    ConstraintSet ball = PLUGINS.create(ConstraintSet.KIND, "ball:radius=2");
    for (Risk risk :
        List.of(
            Risk.of(design, OFF_CENTRE),
            Risk.of(design, OFF_CENTRE, 0.3, null),
            Risk.of(design, OFF_CENTRE, 0.1, ball))) {
      double[] theta = ball.project(RandomStream.of(2).nextGaussians(design.dimension()));
      double[] ours = test.residuals(theta);
      double[] optimal = test.residuals(risk.optimum());
      double penalty =
          risk.lambda() * (Vectors.dot(theta, theta) - Vectors.dot(risk.optimum(), risk.optimum()));
      assertMean(
          Vectors.generate(ours.length, i -> ours[i] * ours[i] - optimal[i] * optimal[i] + penalty),
          risk.excess(theta));
      assertMean(
          Vectors.generate(ours.length, i -> optimal[i] * optimal[i]), risk.errorAtOptimum());
      assertThat(risk.excess(theta)).isPositive();
    }
  }

  @Test
  void theTrigonometricSeriesHasThePapersClosedForms() {
    Design ts = design("ts:d=4");
    NoiseModel gaussian = PLUGINS.create(NoiseModel.KIND, "gaussian");
    double[] theta = {
      20 / (Math.PI * Math.PI), 5 / (Math.PI * Math.PI), -10 / Math.PI, -5 / Math.PI
    };
    assertThat(ts.bestCoefficients(gaussian)).containsExactly(theta, within(1e-12));
    assertThat(ts.gram()[1]).containsExactly(new double[] {0, 0.5, 0, 0}, within(1e-14));
    assertThat(ts.bestRisk(gaussian))
        .isCloseTo(100 + 95.0 / 9 - Vectors.dot(theta, theta) / 2, within(1e-11));
    assertThatThrownBy(() -> design("ts:d=3")).hasMessageContaining("even");
  }

  @Test
  void aPopulationWithAHugeOffsetKeepsItsRisk() {
    Design design =
        new PopulationDesign(
            ModelMatrix.of(
                Table.of(
                    List.of("t", "y"),
                    new double[] {1e12 - 1, 1e12, 1e12 + 1},
                    new double[] {1, -2, 1}),
                "y"));
    assertThat(Risk.of(design, OFF_CENTRE).excess(new double[] {-1e12, 1}))
        .isCloseTo(2.0 / 3, within(1e-3));
  }

  @Test
  void anEllipticalDesignHasItsToeplitzMatrixAndItsTruth() {
    Design design = design("elliptical:d=3,rho=-0.5,df=5,theta=sparse(k=2,value=4)");
    assertThat(design.gram()[2]).containsExactly(new double[] {0.25, -0.5, 1}, within(1e-15));
    assertThat(design.bestCoefficients(PLUGINS.create(NoiseModel.KIND, "cauchy")))
        .containsExactly(4, 4, 0);
    assertThat(Vectors.norm(design("hcc:theta=sphere(radius=3)").bestCoefficients(OFF_CENTRE)))
        .isCloseTo(3, within(1e-14));
    for (String wrong : List.of("1/2", "spars", "sparse(k=11)", "sphere(r=1)")) {
      assertThatThrownBy(() -> design("inc:theta=" + wrong)).hasMessageContaining("theta");
    }
  }

  @Test
  void autoregressiveNoiseHasItsCorrelationFromTheFirstRowOn() {
    NoiseModel noise = PLUGINS.create(NoiseModel.KIND, "ar1:rho=0.8,innovation=laplace");
    Design design = design("inc:d=1,theta=0,sigma=1");
    RandomStream random = RandomStream.of(1);
    List<double[]> series =
        Stream.generate(() -> design.sample(3, noise, random).response()).limit(20_000).toList();
    for (int lag = 0; lag < 3; lag++) {
      int other = lag;
      assertMean(
          series.stream().mapToDouble(values -> values[0] * values[other]).toArray(),
          Math.pow(0.8, lag));
    }
  }

  @Test
  void theAdversaryAddsToTheErrorWithRowsThatDoNotStandOut() {
    Risk risk = Risk.of(design("inc:d=3,sigma=1"), PLUGINS.create(NoiseModel.KIND, "gaussian"));
    DataSet clean = risk.design().sample(400, risk.noise(), RandomStream.of(1));
    Victim victim = Victim.of(clean, risk, RandomStream.of(2));
    PLUGINS.create(Contamination.KIND, "adversary").spoil(victim, RandomStream.of(3));
    ToDoubleFunction<DataSet> excess =
        data -> {
          ColumnSpace space = new ColumnSpace(data);
          return risk.excess(space.original(space.leastSquares()));
        };
    assertThat(victim.cleanRows()).hasSize(360);
    assertThat(excess.applyAsDouble(victim.data())).isGreaterThan(20 * excess.applyAsDouble(clean));
    assertThat(
            Arrays.stream(victim.data().residuals(risk.optimum()))
                .map(Math::abs)
                .max()
                .orElseThrow())
        .isLessThan(4);
  }
}
