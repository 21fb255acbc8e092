package org.robustls.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.bounds.Bound;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.RobustLoss;
import org.robustls.estimators.spi.Trait;
import org.robustls.estimators.spi.TruncationFunction;
import org.robustls.noise.spi.NoiseModel;

class ContractsTest {
  private static final Plugins PLUGINS = Plugins.load();

  @TestFactory
  Stream<DynamicTest> everyBuiltInKeepsItsContract() {
    return PLUGINS.kinds().stream()
        .flatMap(
            kind ->
                PLUGINS.providers(kind).stream()
                    .flatMap(provider -> provider.examples().stream())
                    .map(
                        spec ->
                            dynamicTest(
                                kind.name() + " " + spec,
                                () ->
                                    assertThat(Contracts.check(PLUGINS, kind, spec))
                                        .hasSizeGreaterThan(1)
                                        .filteredOn(check -> !check.passed())
                                        .isEmpty())));
  }

  private static <T> void assertFails(Kind<T> kind, T plugin, String... names) {
    Checklist list = new Checklist(kind.name(), "broken");
    Contracts.addChecks(list, PLUGINS, kind, plugin);
    assertThat(list.results())
        .filteredOn(check -> !check.passed())
        .extracting(Check::name)
        .contains(names);
  }

  @Test
  void brokenEstimatorsAreCaught() {
    assertFails(
        Estimator.KIND,
        (data, random) -> {
          Arrays.sort(data.response());
          return Estimators.leastSquares(data);
        },
        "leaves its input unchanged");
    AtomicInteger calls = new AtomicInteger();
    assertFails(
        Estimator.KIND,
        (data, random) -> Fit.of(Vectors.filled(data.dimension(), calls.incrementAndGet())),
        "is repeatable");
    assertFails(
        Estimator.KIND,
        (data, random) -> Fit.of(Vectors.filled(data.dimension(), 1.0 / (data.rows() - 1))),
        "copes with degenerate data");
    AtomicReference<DataSet> field = new AtomicReference<>();
    assertFails(
        Estimator.KIND,
        (data, random) -> {
          field.set(data);
          LockSupport.parkNanos(1_000_000);
          return Estimators.leastSquares(field.get());
        },
        "is thread-safe");
    assertFails(
        Estimator.KIND,
        new Estimator() {
          @Override
          public Fit fit(DataSet data, RandomStream random) {
            return Estimators.of("ridge:lambda=1,constraint=ball").fit(data);
          }

          @Override
          public Set<Trait> traits() {
            return Trait.equivariant();
          }
        },
        "recovers noiseless data",
        "is regression equivariant",
        "is scale equivariant",
        "is affine equivariant");
  }

  @Test
  void brokenFunctionsAreCaught() {
    assertFails(
        TruncationFunction.KIND,
        new TruncationFunction() {
          @Override
          public double apply(double x) {
            return Math.cos(x);
          }

          @Override
          public double slope(double x) {
            return 1;
          }
        },
        "is odd",
        "never falls",
        "has slope 1 at zero",
        "agrees with its own slope and sum");
    assertFails(
        RobustLoss.KIND,
        new RobustLoss() {
          @Override
          public double weight(double u) {
            return u;
          }

          @Override
          public double curvature(double u) {
            return 1;
          }
        },
        "has weight 1 at zero",
        "is even",
        "has falling, non-negative weights",
        "agrees with its own curvature and weights");
    assertFails(
        ConstraintSet.KIND,
        new ConstraintSet() {
          @Override
          public double[] project(double[] point) {
            return Vectors.scaled(Math.min(1, 1 / Vectors.sumOfMagnitudes(point)), point);
          }

          @Override
          public boolean isBounded() {
            return true;
          }
        },
        "projects to the nearest point");
  }

  @Test
  void brokenDistributionsAreCaught() {
    RandomStream own = RandomStream.of(1);
    assertFails(
        NoiseModel.KIND,
        new NoiseModel() {
          @Override
          public double sample(RandomStream random) {
            return 1.1 * own.nextGaussian();
          }

          @Override
          public double moment(int order) {
            return order % 2 == 0 ? order - 1 : 0;
          }
        },
        "is repeatable",
        "has its declared moments");
    assertFails(
        Design.KIND,
        new Design() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public DataSet sample(int n, NoiseModel noise, RandomStream random) {
            return DataSet.ofColumns(new double[][] {own.nextGaussians(n)}, own.nextGaussians(n));
          }

          @Override
          public double[][] gram() {
            return new double[][] {{1.1}};
          }

          @Override
          public double[] bestCoefficients(NoiseModel noise) {
            return new double[] {0.1};
          }

          @Override
          public double bestRisk(NoiseModel noise) {
            return 1.1;
          }
        },
        "is repeatable, with the declared shape",
        "has its declared Q",
        "has its declared best coefficients",
        "has its declared best risk");
  }

  @Test
  void aResultIsHeldToWhatItClaims() {
    // With normal features and noise the mean is σ²d/(n − d − 1), and the 90% quantile about twice
    // that.
    for (Bound.Relation relation : Bound.Relation.values()) {
      for (double factor : new double[] {0.3, 1, 3}) {
        RiskBound claim =
            (constants, n, epsilon) ->
                Bound.of(constants, epsilon)
                    .about("ols")
                    .as(relation)
                    .inExpectation()
                    .assuming(
                        "all normal",
                        constants.hasNormalFeatures() && constants.risk().noise().isNormal())
                    .plus("mean", factor * 300 / (n - 4));
        boolean sound =
            factor == 1
                || relation
                    == (factor > 1 ? Bound.Relation.UPPER_BOUND : Bound.Relation.LOWER_BOUND);
        Checklist list = new Checklist("bound", "claim");
        Contracts.addChecks(list, PLUGINS, RiskBound.KIND, claim);
        assertThat(list.results().stream().allMatch(Check::passed))
            .as(relation + " " + factor)
            .isEqualTo(sound);
      }
    }
  }

  @Test
  void brokenBoundsAreCaught() {
    assertFails(
        RiskBound.KIND,
        (constants, n, epsilon) ->
            Bound.of(constants, epsilon).about("ols").plus("wrong", 1e-9 * n * epsilon),
        "does not grow with n",
        "does not grow with epsilon",
        "holds in simulation");
    assertFails(
        RiskBound.KIND,
        (constants, n, epsilon) ->
            Bound.of(constants, epsilon).plus("unguarded", constants.largestLeverage().value() / n),
        "gives a number where it applies");
  }

  private static List<Check> checksOf(RiskBound claim) {
    Checklist list = new Checklist("bound", "claim");
    Contracts.addChecks(list, PLUGINS, RiskBound.KIND, claim);
    return list.results();
  }

  @Test
  void aBoundThatWasNotSimulatedIsNotCalledOk() {
    assertThat(
            checksOf((constants, n, epsilon) -> Bound.of(constants, epsilon).plus("all", 1e-9 / n)))
        .filteredOn(check -> check.name().contains("simulation"))
        .singleElement()
        .asString()
        .contains("not checked", "about(SPEC)")
        .doesNotContain("ok ", "holds");
  }

  @ParameterizedTest
  @CsvSource({"1e9, true", "1e-9, false"})
  void aBoundThatNeedsAPenaltyIsTriedOnOne(double constant, boolean sound) {
    List<Check> checks =
        checksOf(
            (constants, n, epsilon) ->
                Bound.of(constants, epsilon)
                    .about("ridge")
                    .assuming("a penalty", constants.risk().lambda() > 0)
                    .plus("all", constant / n));
    assertThat(checks).allMatch(Check::wasRun);
    assertThat(checks.stream().allMatch(Check::passed)).isEqualTo(sound);
  }
}
