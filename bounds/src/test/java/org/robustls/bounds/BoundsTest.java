package org.robustls.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.noise.spi.NoiseModel;

/** The expected values are worked out by hand from the paper's formulas. */
class BoundsTest {
  private static final Plugins PLUGINS = Plugins.load();

  private static Constants constants(String design, String noise) {
    return Constants.of(
        Risk.of(PLUGINS.create(Design.KIND, design), PLUGINS.create(NoiseModel.KIND, noise)));
  }

  private static Bound bound(String spec, String design, String noise, long n) {
    return PLUGINS.create(RiskBound.KIND, spec).evaluate(constants(design, noise), n, 0.05);
  }

  private static void assertValue(Bound bound, double expected) {
    assertThat(bound.value().orElseThrow()).isCloseTo(expected, withinPercentage(1e-7));
  }

  @Test
  void theoremTwoOne() {
    assertThat(bound("ridge-asymptotic", "inc:d=10", "gaussian", 1000).value().orElseThrow())
        .isCloseTo(439.43, within(0.005));
    // With λ = 1 each coefficient is halved: σ² = 100 + 250, and E φφᵀe² = 350·I + 2·bbᵀ with ‖b‖²
    // = 250.
    Bound ridge = bound("ridge-asymptotic:lambda=1", "inc:d=10", "gaussian", 1000);
    assertValue(ridge, (30 * (3500 + 500) / 2.0 + 1000 * (350 + 500) / 2.0 * Math.log(60)) / 1000);
    assertThat(ridge.details().get("second_inequality")).isInfinite();
    assertThat(ridge.isAsymptotic()).isTrue();
  }

  @Test
  void theoremTwoTwo() {
    // B = 1 + 3 for an intercept and one uniform input; E e⁴ = 3·10⁴.
    assertValue(
        bound("erm", "independent:d=2,marginal=uniform", "gaussian", 1_000_000),
        1920 * 4 * Math.sqrt(3e4) * ((24 + Math.log(40)) / 1e6 + Math.pow(32 / 1e6, 2)));
    double linear = 1280 * 4 * (12 + Math.log(40));
    assertThat(
            PLUGINS
                .create(RiskBound.KIND, "erm")
                .leastRows(constants("ts:d=2", "gaussian"), 0.05, Double.POSITIVE_INFINITY))
        .hasValue((long) ((linear + Math.sqrt(linear * linear + 4 * 1280 * 4 * 256)) / 2) + 1);
  }

  @Test
  void theoremThreeOne() {
    double chi = Math.sqrt(3);
    double kappaD = 2 * Math.sqrt(2);
    double width = Math.pow(2 * Math.sqrt(chi) * 10 + Math.sqrt(chi) * 40, 2);
    double room = 1 - 2 * kappaD * chi / 1000;
    double alpha = room / (2 * chi * width);
    Bound bound =
        bound(
            "minmax:c=2,c-prime=3,gap=0.5,constraint=ball(radius=20)", "inc:d=2", "gaussian", 1000);
    assertValue(
        bound,
        2 * 0.5 / (1000 * alpha)
            + 2 * kappaD * chi * 100 / 1000
            + 8 * chi * (Math.log(20) / 1000 + 3 * 8 / 1e6) * width / room);
    assertThat(bound.details().get("alpha")).isCloseTo(alpha, withinPercentage(1e-7));
    assertThat(bound.isUpToConstants()).isTrue();
  }

  @Test
  void theOtherStatements() {
    assertValue(
        bound(
            "birge-massart:kappa=2,A=3,constraint=ball(radius=5)",
            "histogram:d=4",
            "gaussian",
            100),
        2 * (9 + 400) * (4 * Math.log(2.16) + Math.log(20)) / 100);
    assertValue(bound("expectation:kappa=7", "inc:d=4", "gaussian", 100), 0.35);
    assertValue(bound("truncated-mean", "independent:d=1", "gaussian", 100), 4 * Math.log(20));
    assertThat(
            bound("truncated-mean", "independent:d=1", "gaussian", 100).details().get("chebyshev"))
        .isCloseTo(40, within(1e-9));
    assertValue(
        bound(
            "pac-bayes:rate=10,posterior-precision=4,distance=6,empirical=1",
            "inc:d=2",
            "gaussian",
            100),
        1 + (0.25 - 1 + Math.log(4) + 3 + Math.log(20)) / 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "erm|inc|gaussian|finite B",
        "erm|ts|heavy-tailed|fourth moment",
        "erm|ts|gaussian|n > 1280",
        "minmax:c=1,c-prime=1|inc|gaussian|bounded constraint",
        "minmax:c=unknown,constraint=ball|inc|gaussian|values for c",
        "minmax-tuned|inc|gaussian|bounded constraint",
        "minmax-unbounded:alpha=1|inc|gaussian|a small alpha",
        "gaussian-kurtosis|inc|student-t|fourth moment",
        "gaussian-variance|ts|gaussian|normal features",
        "gaussian-tail|inc|mixture|density",
        "ols-homoscedastic|independent:heteroskedasticity=0.2|gaussian|independent of the features",
        "ols-kurtosis:t=0.01|inc|gaussian|n above",
        "quantile-lower|inc|laplace|normal noise",
        "quantile-lower|inc:d=200|gaussian|y f(y)",
        "efficiency-limit|inc|uniform|without jumps",
        "sign-perturbed|inc|gaussian|fit --bound",
        "minmax:c=1,c-prime=1,constraint=ball|inc|asymmetric|fourth moment",
        "birge-massart:kappa=1,constraint=ball|ts|lognormal|exponential moment",
        "ridge-asymptotic|independent:marginal=student-t|gaussian|fourth moment of the features",
        "truncated-mean|inc:d=1|gaussian|intercept-only"
      })
  void aFailedAssumptionGivesNoNumber(String spec, String design, String noise, String reason) {
    Bound bound = bound(spec, design, noise, 1000);
    assertThat(bound.value()).isEmpty();
    assertThat(bound.terms()).isEmpty();
    assertThat(String.join(" ", bound.reasons())).contains(reason);
  }

  /** The same distribution with its structure hidden, as a third party's would be. */
  private record Opaque(Design inner) implements Design {
    @Override
    public int dimension() {
      return inner.dimension();
    }

    @Override
    public DataSet sample(int n, NoiseModel noise, RandomStream random) {
      return inner.sample(n, noise, random);
    }

    @Override
    public double[][] gram() {
      return inner.gram();
    }

    @Override
    public double[] bestCoefficients(NoiseModel noise) {
      return inner.bestCoefficients(noise);
    }

    @Override
    public double bestRisk(NoiseModel noise) {
      return inner.bestRisk(noise);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hcc:d=3",
        "gaussian:spectrum=2/0.5/0",
        "independent:d=3,marginal=uniform,heteroskedasticity=0.3",
        "independent:d=3,marginal=mixture(p=0.1,rho=0.4)",
        "ts:d=2",
        "haar:d=4",
        "adaptive:d=2,basis=spline"
      })
  void exactConstantsAgreeWithSimulation(String spec) {
    Design design = PLUGINS.create(Design.KIND, spec);
    NoiseModel noise = PLUGINS.create(NoiseModel.KIND, "asymmetric:q=20");
    Constants exact = Constants.of(Risk.of(design, noise, 0.4, null));
    Constants sampled = Constants.of(Risk.of(new Opaque(design), noise, 0.4, null));
    for (Function<Constants, Constant> constant :
        List.<Function<Constants, Constant>>of(
            Constants::chi,
            Constants::kappa,
            Constants::kappaPrime,
            Constants::largestLeverage,
            Constants::totalWeightedError,
            Constants::largestWeightedError)) {
      assertThat(constant.apply(exact).accuracy()).isEqualTo(Constant.Accuracy.EXACT);
      assertThat(constant.apply(sampled).accuracy()).isEqualTo(Constant.Accuracy.ESTIMATE);
      // No sample can show that a supremum is infinite.
      if (constant.apply(exact).isFinite()) {
        assertThat(constant.apply(sampled).value())
            .isCloseTo(constant.apply(exact).value(), withinPercentage(3));
      }
    }
  }

  @Property(seed = "1", tries = 150)
  void noPrintedBoundFallsBelowTheTrueValue(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int d) {
    RandomStream random = RandomStream.of(seed);
    double u = random.nextUniform();
    List<String> families =
        List.of(
            "hcc:seed=" + random.nextInt(99),
            "gaussian:decay=" + 3 * u,
            "independent:marginal=uniform",
            "independent:marginal=lognormal(s=" + u + ")",
            "independent:marginal=student-t(df=" + (4 + 9 * u) + ")",
            "fourier:sigma=1",
            "haar:sigma=1",
            "spline:sigma=1",
            "adaptive:eta=" + (1 + 4 * u),
            "adaptive:basis=histogram,eta=" + (1 + u));
    Map<String, Constant> all =
        constants(families.get(random.nextInt(families.size())) + ",d=" + d, "gaussian")
            .with(random.nextInt(2) * 3 * random.nextUniform(), null)
            .all();
    double chi = all.getOrDefault("chi_from_below", all.get("chi")).value();
    assertThat(all.keySet()).anyMatch(name -> name.matches("kappa_(gaussian|independent|bounded)"));
    all.forEach(
        (name, constant) -> {
          if (constant.accuracy() == Constant.Accuracy.UPPER_BOUND) {
            assertThat(constant.value() * (1 + 1e-9))
                .as(name)
                .isGreaterThanOrEqualTo(name.startsWith("chi") ? chi : all.get("kappa").value());
          }
        });
  }

  @Test
  void diametersAndLeveragesHaveTheirClosedForms() {
    Constants constants = constants("gaussian:spectrum=4/1/0.25", "gaussian");
    Map.of(
            "ball:radius=3",
            6 * Math.sqrt(5),
            "box",
            2 * Math.sqrt(8.25),
            "simplex",
            Math.sqrt(7),
            "l1-ball:radius=2",
            4 * Math.sqrt(5))
        .forEach(
            (set, expected) -> {
              Constant diameter =
                  constants.with(1, PLUGINS.create(ConstraintSet.KIND, set)).diameter();
              assertThat(diameter.value()).as(set).isCloseTo(expected, within(1e-9));
              assertThat(diameter.accuracy()).as(set).isEqualTo(Constant.Accuracy.EXACT);
            });
    for (String design : List.of("ts:d=8", "fourier:d=8", "histogram:d=8", "haar:d=8")) {
      assertThat(constants(design, "gaussian").largestLeverage().value()).isEqualTo(8);
    }
  }
}
