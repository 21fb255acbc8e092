package org.robustls.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.spi.TruncationFunction;
import org.robustls.noise.spi.NoiseModel;

/**
 * The results of docs/proofs.md against a separate numpy script's values, closed forms and
 * simulation.
 */
class TheoryTest {
  private static final Plugins PLUGINS = Plugins.load();

  static Risk risk(String design, String noise) {
    return Risk.of(PLUGINS.create(Design.KIND, design), PLUGINS.create(NoiseModel.KIND, noise));
  }

  private static Bound bound(String spec, String design, String noise, long n, double epsilon) {
    return PLUGINS
        .create(RiskBound.KIND, spec)
        .evaluate(Constants.of(risk(design, noise)), n, epsilon);
  }

  private static Bound inTheTestCell(String spec, long n) {
    return bound(
        spec.replace("BALL", "constraint=ball(radius=20)"),
        "inc:d=10,theta=0",
        "gaussian",
        n,
        0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minmax:BALL|1000|1147.608",
        "minmax:BALL|10000|35.52669",
        "minmax:BALL,gap=1|10000|40.17286",
        "minmax:BALL,c=48,c-prime=14|10000|39.18091",
        "minmax-tuned:BALL,gamma=0.25,alpha=2e-4|10000|6.067465",
        "minmax-tuned:BALL,gamma=0.25,alpha=1e-4,eta=0.25,centred=false|10000|10.87454",
        "minmax-unbounded:T=27,alpha=5e-4,gamma=0.25|10000|3.844267",
        "gaussian-kurtosis|1000|1.996610",
        "gaussian-kurtosis|10000|0.1876008",
        "gaussian-variance|1000|10.28704",
        "gaussian-variance|10000|1.018534",
        "gaussian-residual|1000|1.885436e-5",
        "gaussian-residual|10000|1.836080e-7",
        "ols-kurtosis:t=0.15|10000|0.4108185",
        "ols-homoscedastic:t=0.15|10000|0.2980159",
        "quantile-lower|1000|1.830704",
        "quantile-lower|10000|0.1830704"
      })
  void givenItsParametersEachHasTheScriptsValue(String spec, long n, double expected) {
    Bound bound = inTheTestCell(spec, n);
    assertThat(bound.value().orElseThrow()).isCloseTo(expected, withinPercentage(1e-4));
    assertThat(bound.status()).isEqualTo(Bound.Status.PROVED);
    assertThat(bound.isUpToConstants()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minmax-tuned:BALL|64.787|4.8288", "minmax-tuned:BALL,centred=false|127.03|6.9924",
        "minmax-unbounded|65.729|3.6303", "minmax-unbounded:centred=false|132.80|5.0670",
        "ols-homoscedastic|3.247974|0.2963147", "ols-kurtosis|9.112757|0.4071517"
      })
  void theSearchFindsTheScriptsLeastValue(String spec, double ofThousand, double ofTenThousand) {
    assertThat(inTheTestCell(spec, 1000).value().orElseThrow())
        .isCloseTo(ofThousand, withinPercentage(0.3));
    assertThat(inTheTestCell(spec, 10_000).value().orElseThrow())
        .isCloseTo(ofTenThousand, withinPercentage(0.3));
  }

  @Test
  void theoremTwoHasTheScriptsJ() {
    assertThat(
            inTheTestCell("minmax-unbounded:T=27,alpha=5e-4,gamma=0.25", 10_000).details().get("J"))
        .isCloseTo(14.92431, within(1e-5));
  }

  /** The bound jumps, so a search could settle in the wrong place. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minmax-unbounded:|inc:d=2|student-t:df=2.5|700|1e-7",
            "minmax-unbounded:|ts:d=4|laplace|3000|0.01",
        "minmax-tuned:constraint=ball(radius=40),|inc:d=3|gaussian|400|0.2",
            "minmax-tuned:constraint=ball(radius=3),lambda=1,|hcc:d=5|lognormal|100000|0.001"
      })
  void noRandomChoiceBeatsTheSearch(
      String start, String design, String noise, long n, double epsilon) {
    Constants constants = Constants.of(risk(design, noise));
    Bound best = PLUGINS.create(RiskBound.KIND, start + "gap=0.1").evaluate(constants, n, epsilon);
    double alpha = best.details().get("alpha");
    RandomStream random = RandomStream.of(1);
    double least =
        DoubleStream.generate(
                () ->
                    PLUGINS
                        .create(
                            RiskBound.KIND,
                            start
                                + "gap=0.1,alpha="
                                + alpha * Math.exp(random.nextGaussian())
                                + ",gamma="
                                + random.nextUniform()
                                + ",eta="
                                + Math.exp(random.nextGaussian() - 1.5))
                        .evaluate(constants, n, epsilon)
                        .value()
                        .orElse(Double.POSITIVE_INFINITY))
            .limit(1500)
            .min()
            .orElseThrow();
    assertThat(least / best.value().orElseThrow()).isBetween(0.995, 1.3);
    assertThat(best.estimator()).hasValue("minmax-saddle:alpha=" + Text.exact(alpha));
  }

  /**
   * φ = 1, Θ = [0, 1] and Y = ±0.01. The estimate 1 has the excess risk 1, and a gap of at most
   * nψ(1.01²α).
   */
  @Test
  void thePapersFactorOfOneOnTheGapIsFalse() {
    long n = 1_000_000_000;
    String spec = "minmax:constraint=box(lower=0,upper=1)";
    Constants constants =
        Constants.of(
            Risk.of(
                PLUGINS.create(Design.KIND, "independent:d=1,theta=0,sigma=0.01"),
                PLUGINS.create(NoiseModel.KIND, "mixture:p=0.5,rho=0.5")));
    double alpha =
        PLUGINS.create(RiskBound.KIND, spec).evaluate(constants, n, 0.05).details().get("alpha");
    double gap = n * PLUGINS.create(TruncationFunction.KIND, "paper").apply(1.01 * 1.01 * alpha);
    Bound corrected =
        PLUGINS.create(RiskBound.KIND, spec + ",gap=" + gap).evaluate(constants, n, 0.05);
    double printed =
        corrected.value().orElseThrow() - corrected.terms().get("optimisation_gap") / 2;
    assertThat(constants.risk().excess(new double[] {1})).isCloseTo(1, within(1e-9));
    assertThat(printed).isCloseTo(0.96165, within(1e-5));
    assertThat(corrected.value().orElseThrow()).isGreaterThan(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inc:d=3|laplace|true",
        "inc:d=3|asymmetric|false",
        "independent:d=3|asymmetric|true",
        "independent:d=3,heteroskedasticity=0.3|gaussian|true",
        "independent:d=3,heteroskedasticity=0.3|asymmetric|false",
        "ts:d=2|gaussian|false",
        "population:file=src/test/resources/table.csv,target=y|gaussian|false"
      })
  void anErrorIsCentredOnlyWhereThatIsKnown(String design, String noise, boolean centred) {
    Constants constants = Constants.of(risk(design, noise));
    assertThat(constants.hasCentredError()).isEqualTo(centred);
    assertThat(constants.with(1, null).hasCentredError()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hcc:d=3",
        "independent:d=1",
        "independent:d=4,marginal=uniform,heteroskedasticity=0.3",
        "ts:d=2",
        "haar:d=4",
        "population:file=src/test/resources/table.csv,target=y"
      })
  void theWeightedFourthMomentIsThatOfASample(String design) {
    Constants constants = Constants.of(risk(design, "uniform"));
    assertThat(constants.weightedErrorFourthMoment().accuracy()).isEqualTo(Constant.Accuracy.EXACT);
    assertThat(constants.weightedErrorFourthMoment().value())
        .isCloseTo(
            constants
                .meanOf(row -> Math.pow(row.error() * row.error() * row.leverage(), 2))
                .value(),
            withinPercentage(design.startsWith("population") ? 1e-8 : 3));
  }

  /**
   * With normal noise, Lemma 3 must give the F distribution, down to the least n and up to the
   * limit.
   */
  @ParameterizedTest
  @CsvSource({
    "2, 1000, 1e-9, 1",
    "10, 300, 0.05, 1",
    "40, 100, 0.3, 2",
    "3, 1000000000000, 0.01, 0.01"
  })
  void theEstimatedTailIsNearTheExactOneForNormalNoise(
      int d, long n, double epsilon, double percent) {
    Bound estimate = bound("gaussian-tail", "inc:d=" + d, "gaussian", n, epsilon);
    assertThat(estimate.status()).isEqualTo(Bound.Status.ESTIMATE);
    assertThat(estimate.value().orElseThrow())
        .isCloseTo(
            bound("gaussian-exact", "inc:d=" + d, "gaussian", n, epsilon).value().orElseThrow(),
            withinPercentage(percent * 3));
  }

  /**
   * Noise of one size has a fixed norm, so gaussian-kurtosis is exact; so is gaussian-residual for
   * any noise.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gaussian-kurtosis|mixture:p=0.5,rho=0.5|2|4|0.1",
        "gaussian-kurtosis|mixture:p=0.5,rho=0.5|8|12|0.3",
        "gaussian-residual|cauchy|3|5|0.1",
        "gaussian-residual|lognormal|4|40|0.05",
        "gaussian-tail|student-t:df=2.5|2|200|0.01",
        "gaussian-tail|cauchy|3|100|0.05"
      })
  void whatIsExactOrNearlySoIsExceededAsOftenAsItSays(
      String spec, String noise, int d, int n, double epsilon) {
    assertThat(exceeded(spec, noise, d, n, epsilon))
        .isCloseTo(epsilon, within(4 * Math.sqrt(epsilon / 40_000)));
  }

  @Test
  void oneRareSpikeAllButReachesTheVarianceBound() {
    assertThat(exceeded("gaussian-variance", "mixture:p=0.00135,rho=0.00135", 2, 20, 0.01))
        .isBetween(0.008, 0.0115);
  }

  private static double exceeded(String spec, String noise, int d, int n, double epsilon) {
    Risk risk = risk("inc:d=" + d, noise);
    Bound bound = bound(spec, "inc:d=" + d, noise, n, epsilon);
    RandomStream random = RandomStream.of(2);
    return DoubleStream.generate(
            () -> {
              DataSet data = risk.design().sample(n, risk.noise(), random);
              double[] fit = Estimators.leastSquares(data).coefficients();
              double unit =
                  bound.unit().isPresent() ? Math.pow(Vectors.norm(data.residuals(fit)), 2) : 1;
              return risk.excess(fit) > unit * bound.value().orElseThrow() ? 1 : 0;
            })
        .limit(40_000)
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "threshold=1.345|0.3461514",
        "loss=absolute|0.5105304",
        "loss=squared|0.3333333",
        "threshold=1e3|0.3333333"
      })
  void theProportionalLimitHasTheScriptsValue(String loss, double expected) {
    Bound bound = bound("proportional-limit:" + loss, "inc:d=25,sigma=1", "gaussian", 100, 0.05);
    assertThat(bound.value().orElseThrow()).isCloseTo(expected, withinPercentage(1e-4));
    assertThat(bound.status()).isEqualTo(Bound.Status.LIMIT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "threshold=5|cauchy",
        "loss=absolute|lognormal",
        "threshold=3|mixture:p=0.1,rho=0.4"
      })
  void theProportionalLimitIsNearASimulation(String loss, String noise) {
    Bound bound = bound("proportional-limit:" + loss, "inc:d=50", noise, 250, 0.05);
    Risk risk = bound.constants().risk();
    double mean =
        IntStream.range(0, 150)
            .mapToDouble(
                seed ->
                    risk.excess(
                        Estimators.of(bound.estimator().orElseThrow())
                            .fit(risk.design().sample(250, risk.noise(), RandomStream.of(seed)))
                            .coefficients()))
            .average()
            .orElseThrow();
    assertThat(bound.value().orElseThrow()).isCloseTo(mean, withinPercentage(10));
  }

  /** For few features it is the classical d/(4f(0)²n). */
  @Test
  void theProportionalLimitOfL1TendsToTheClassicalOne() {
    assertThat(
            bound(
                    "proportional-limit:loss=absolute",
                    "inc:d=2,sigma=1",
                    "gaussian",
                    1_000_000_000,
                    0.05)
                .value()
                .orElseThrow())
        .isCloseTo(Math.PI / 1e9, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cauchy|0.5|0.43912",
        "student-t:df=3,scaled=false|0.666667|0.65957",
        "gaussian|1|1",
        "laplace|2|2",
        "student-t:df=3|2|1.97871"
      })
  void theInformationHasItsKnownValue(String noise, double fisher, double convex) {
    assertThat(
            bound("efficiency-limit", "inc:d=2,sigma=1", noise, 100, 0.05)
                .details()
                .get("information"))
        .isCloseTo(fisher, within(1e-5));
    assertThat(
            4
                * bound("efficiency-limit:among=convex", "inc:d=2,sigma=2", noise, 100, 0.05)
                    .details()
                    .get("information"))
        .isCloseTo(convex, within(2e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gaussian",
        "laplace",
        "uniform",
        "cauchy",
        "lomax",
        "student-t:df=5",
        "lognormal",
        "pareto",
        "heavy-tailed",
        "heavy-tailed:base=uniform"
      })
  void aDensityGivesTheChancesOfItsDraws(String spec) {
    NoiseModel noise = PLUGINS.create(NoiseModel.KIND, spec);
    RandomStream random = RandomStream.of(1);
    double[] draws = Vectors.generate(200_000, i -> noise.sample(random));
    for (double from : new double[] {-2.5, -0.5, 1.5}) {
      assertThat(Arrays.stream(draws).filter(x -> x > from && x < from + 1).count() / 2e5)
          .isCloseTo(
              Vectors.sum(Vectors.generate(10_000, k -> noise.density(from + (k + 0.5) / 1e4)))
                  / 1e4,
              within(0.005));
    }
  }
}
