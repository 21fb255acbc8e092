package org.robustls.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.noise.spi.NoiseModel;

class SharpResultsTest {
  private static final Plugins PLUGINS = Plugins.load();

  @TempDir Path folder;

  private static Constants constants(String design, String noise) {
    return Constants.of(
        Risk.of(PLUGINS.create(Design.KIND, design), PLUGINS.create(NoiseModel.KIND, noise)));
  }

  private static Bound bound(String spec, Constants constants, long n, double epsilon) {
    return PLUGINS.create(RiskBound.KIND, spec).evaluate(constants, n, epsilon);
  }

  private static double[] risks(Bound bound, int n, int samples) {
    Risk risk = bound.constants().risk();
    Estimator estimator = PLUGINS.create(Estimator.KIND, bound.estimator().orElseThrow());
    return IntStream.range(0, samples)
        .parallel()
        .mapToDouble(
            k -> {
              RandomStream random = RandomStream.of(k);
              return risk.excess(
                  estimator
                      .fit(risk.design().sample(n, risk.noise(), random), random)
                      .coefficients());
            })
        .toArray();
  }

  private static double exceeded(Bound bound, int n, int samples) {
    return Arrays.stream(risks(bound, n, samples))
            .filter(risk -> risk > bound.value().orElseThrow())
            .count()
        / (double) samples;
  }

  /** R's qf and qchisq give the first two. */
  @ParameterizedTest
  @CsvSource({
    "gaussian-exact, 1.85695, EXACT",
    "normal-limit, 1.83070, APPROXIMATION",
    "markov, 20.22245, UPPER_BOUND",
    "minimax-lower, 1.00908, LOWER_BOUND"
  })
  void tenNormalFeaturesAndAThousandRows(String spec, double expected, Bound.Relation relation) {
    Constants constants = constants("inc:d=10", "gaussian");
    Bound bound = bound(spec, constants, 1000, 0.05);
    assertThat(bound.value().orElseThrow()).isCloseTo(expected, within(6e-6));
    assertThat(bound.relation()).isEqualTo(relation);
    assertThat(bound.warnings()).isEmpty();
    assertThat(Double.isNaN(bound.confidence())).isEqualTo(relation == Bound.Relation.LOWER_BOUND);
  }

  @Test
  void theExactQuantileHoldsInSmallSamplesAndMeetsTheLimitInHugeOnes() {
    Constants constants = constants("hcc:d=4", "gaussian");
    assertThat(exceeded(bound("gaussian-exact", constants, 7, 0.2), 7, 40_000))
        .isCloseTo(0.2, within(0.007));
    for (long n = 100_000_000; n <= 1_000_000_000_000_000_000L && n > 0; n *= 10) {
      assertThat(bound("gaussian-exact", constants, n, 0.05).value().orElseThrow())
          .isCloseTo(
              bound("normal-limit", constants, n, 0.05).value().orElseThrow(),
              withinPercentage(1e-3));
    }
    // The rank counts, and not the number of features.
    assertThat(
            bound("gaussian-exact", constants("gaussian:spectrum=1/0/5", "gaussian"), 9, 0.05)
                .value())
        .isEqualTo(bound("gaussian-exact", constants("inc:d=2", "gaussian"), 9, 0.05).value());
  }

  @Test
  void markovsMeanIsExactForSkewedNoise() {
    Bound bound = bound("markov", constants("elliptical:d=3,rho=0.8", "lognormal:s=0.5"), 15, 0.05);
    assertThat(Arrays.stream(risks(bound, 15, 40_000)).average().orElseThrow())
        .isCloseTo(bound.details().get("mean"), withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gaussian-exact | inc:d=2 | laplace | normal noise",
        "gaussian-exact | independent:d=3 | gaussian | normal features",
        "gaussian-exact | elliptical:d=2,df=9 | gaussian | normal features",
        "markov | inc:d=2,heteroskedasticity=0.1 | gaussian | independent of the features",
        "markov | inc:d=999 | gaussian | n > d + 1",
        "minimax-lower | inc:d=2 | cauchy | finite variance",
        "ols-moments | elliptical:d=2,df=4 | gaussian | fourth moment of the features",
        "ols-moments | inc:d=100 | gaussian | n above",
        "block-median | inc:d=50 | gaussian | enough rows",
        "normal-limit:estimator=auto | inc:d=2 | gaussian | same at every n",
        "normal-limit:estimator=lts | inc:d=2 | gaussian | influence"
      })
  void eachRefusesWhatItDoesNotCover(String spec, String design, String noise, String reason) {
    assertThat(bound(spec, constants(design, noise), 1000, 0.05).reasons())
        .anyMatch(text -> text.contains(reason));
  }

  /**
   * One spike in a sample comes about as often as ε allows, which is the worst case of Markov's
   * inequality.
   */
  @ParameterizedTest
  @ValueSource(strings = {"markov", "ols-moments", "block-median"})
  void noProvedBoundIsExceededTooOften(String spec) {
    for (String noise : List.of("mixture:p=0.0003,rho=0.01", "student-t:df=2.1")) {
      assertThat(exceeded(bound(spec, constants("inc:d=1", noise), 300, 0.1), 300, 4000))
          .isLessThan(0.1);
    }
  }

  /**
   * The formulas of docs/proofs.md, at the t and k that were chosen. For normal features v = d + 2
   * and χ² = 3.
   */
  @Test
  void theProvedBoundsAreThoseOfTheProofs() {
    Constants constants = constants("inc:d=10", "student-t:df=2.5");
    double total = 10 * constants.risk().errorAtOptimum();
    Bound plain = bound("ols-moments", constants, 1000, 0.05);
    double t = plain.details().get("t");
    assertThat(plain.value().orElseThrow())
        .isCloseTo(
            total / (1000 * (1 - t) * (1 - t) * (0.05 - 10 * Math.exp(-1000 * t * t / 24))),
            withinPercentage(1e-7));
    Bound median = bound("block-median", constants, 1_000_000, 1e-6);
    int k = median.details().get("blocks").intValue();
    int m = 1_000_000 / k;
    t = median.details().get("t");
    double p =
        total
                * Math.pow((2 + Math.sqrt((1 + t) / (1 - t))) / (1 - t), 2)
                / (m * median.value().orElseThrow())
            + 10 * Math.exp(-m * t * t / 24)
            + 2 / (m * t * t);
    assertThat(3 * BinomialDistribution.of(k, p).survivalProbability(k / 2))
        .isCloseTo(1e-6, withinPercentage(1e-4));
    assertThat(median.estimator()).contains("block-median:combine=blockwise,blocks=" + k);
    assertThat(
            bound("block-median", constants, 1_000_000_000, 1e-40).value().orElseThrow()
                / bound("block-median", constants, 1_000_000_000, 1e-20).value().orElseThrow())
        .isBetween(1.8, 2.3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inc:d=3",
        "elliptical:d=3,df=20,rho=0.5",
        "independent:d=3,marginal=lognormal(s=0.3)",
        "haar:d=3"
      })
  void theWeightedLeverageIsThatOfASample(String design) {
    Constants constants = constants(design, "gaussian");
    double[][] weighted = Vectors.matrix(3, 3);
    constants.meanOf(
        row -> {
          Vectors.addOuter(weighted, row.leverage() / 200_000, row.features());
          return 0;
        });
    SimpleMatrix ratio =
        new SimpleMatrix(constants.risk().design().gram())
            .solve(new SimpleMatrix(Vectors.mirrored(weighted)));
    assertThat(constants.weightedLeverage().value())
        .isCloseTo(
            ratio.eig().getEigenvalues().stream()
                .mapToDouble(value -> value.real)
                .max()
                .orElseThrow(),
            withinPercentage(5));
  }

  /** The noise is skewed and grows with x. With a wild row, one row in 2,000 carries the slope. */
  private Constants table(boolean wildRow) throws IOException {
    RandomStream random = RandomStream.of(1);
    StringBuilder text = new StringBuilder("x,y\n");
    for (int i = 0; i < 2000; i++) {
      double x = random.nextUniform();
      text.append(1e6 + (i == 0 && wildRow ? 500 : x))
          .append(',')
          .append(x + (0.2 + x) * random.nextGamma(2))
          .append('\n');
    }
    return constants(
        new Spec(
                "population",
                Map.of(
                    "file",
                    Files.writeString(folder.resolve("t.csv"), text).toString(),
                    "target",
                    "y"))
            .toString(),
        "gaussian");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "huber", "tukey(c=4)", "quantile"})
  void onATableTheLimitHoldsWithTheEstimatorsBias(String estimator) throws IOException {
    Bound limit = bound("normal-limit:estimator=" + estimator, table(false), 500, 0.1);
    assertThat(limit.warnings()).isEmpty();
    assertThat(limit.details().get("squared_bias") > 0.1 * limit.value().orElseThrow())
        .isEqualTo(!estimator.equals("ols"));
    double[] risks = Arrays.stream(risks(limit, 500, 2000)).sorted().toArray();
    assertThat(limit.value().orElseThrow()).isCloseTo(risks[1800], withinPercentage(25));
  }

  @Test
  void theLimitWarnsWhereItFails() throws IOException {
    Bound limit = bound("normal-limit", table(true), 500, 0.1);
    assertThat(exceeded(limit, 500, 200)).isGreaterThan(0.5);
    assertThat(limit.warnings())
        .anyMatch(text -> text.contains("a few rows carry a direction of Q"));
    assertThat(bound("normal-limit", constants("inc:d=2", "mixture"), 200, 0.1).warnings())
        .anyMatch(text -> text.contains("error's variance"));
  }

  /** Huber's efficiency at the normal is 95%, and it has a limit where least squares has none. */
  @Test
  void onADesignTheLimitFindsNoBiasThatIsNotThere() {
    Constants normal = constants("inc:d=3", "gaussian");
    Bound huber = bound("normal-limit:estimator=huber", normal, 10_000_000, 0.05);
    assertThat(
            bound("normal-limit", normal, 10_000_000, 0.05).value().orElseThrow()
                / huber.value().orElseThrow())
        .isCloseTo(0.95, within(0.015));
    assertThat(huber.unverified()).isNotEmpty();
    assertThat(huber.warnings()).anyMatch(text -> text.contains("bias is taken as zero"));
    assertThat(
            exceeded(
                bound("normal-limit:estimator=huber", constants("inc:d=3", "cauchy"), 1000, 0.1),
                1000,
                1500))
        .isCloseTo(0.1, within(0.03));
  }

  @Test
  void aPluginsOwnConstantIsAnEstimateUnlessOnATable() throws IOException {
    Constants heavy = constants("inc:d=2,sigma=1", "lomax:shape=1.9");
    Constant moment = heavy.meanOf(row -> Math.sqrt(Math.abs(row.error())));
    // Γ(3/2)Γ(1.4)/Γ(1.9).
    assertThat(moment.value()).isCloseTo(0.8176, withinPercentage(1));
    Bound bound = Bound.withoutVariance(heavy, 0.1).withConstant("root", moment).plus("term", 1);
    assertThat(bound.applies()).isTrue();
    assertThat(bound.unverified()).hasSize(1);
    assertThat(bound.ownConstants().get("root").accuracy()).isEqualTo(Constant.Accuracy.ESTIMATE);
    Constants table = table(false);
    Constant exact = table.meanOf(row -> row.leverage() * row.error() * row.error());
    assertThat(exact.accuracy()).isEqualTo(Constant.Accuracy.EXACT);
    assertThat(exact.value()).isCloseTo(table.totalWeightedError().value(), withinPercentage(1e-4));
  }
}
