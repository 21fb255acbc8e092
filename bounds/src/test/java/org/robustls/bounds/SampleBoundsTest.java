package org.robustls.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.bounds.spi.SampleBound;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.estimators.Estimators;

class SampleBoundsTest {
  private static final Plugins PLUGINS = Plugins.load();

  private static SampleStatement of(
      String spec, DataSet data, String estimator, double epsilon, long seed) {
    return ((SampleBound) PLUGINS.create(RiskBound.KIND, spec))
        .ofSample(
            data, Estimators.of(estimator).fit(data), epsilon, RandomStream.of(seed, "signs", 0));
  }

  private static DataSet sample(String design, String noise, int n, long seed) {
    Risk risk = TheoryTest.risk(design, noise);
    return risk.design().sample(n, risk.noise(), RandomStream.of(seed));
  }

  @Test
  void theObservedRiskIsOfTheUsersOwnHuberFit() {
    DataSet data =
        DataSet.ofColumns(
                new double[][] {Vectors.generate(21, j -> Math.abs(j - 10))},
                Vectors.generate(21, j -> (j - 10) / 4.0))
            .withIntercept();
    SampleStatement own = of("observed-risk", data, "huber:threshold=1.345", 0.05, 1);
    assertThat(own.value()).isCloseTo(0.6164259, within(1e-7));
    assertThat(own.quantity()).endsWith("of this fit");
    DataSet other = sample("inc:d=3", "laplace", 80, 1);
    for (String estimator : List.of("tukey", "ridge:lambda=1", "l1")) {
      assertThat(of("observed-risk", other, estimator, 0.05, 1).value())
          .isEqualTo(of("observed-risk", other, "huber", 0.05, 1).value());
    }
  }

  @Test
  void theObservedRiskFollowsTheTrueOneWithManyFeatures() {
    Risk risk = TheoryTest.risk("inc:d=60", "student-t:df=1.5");
    double[] sums = new double[2];
    for (int seed = 0; seed < 100; seed++) {
      DataSet data = sample("inc:d=60", "student-t:df=1.5", 300, seed);
      sums[0] += of("observed-risk", data, "huber", 0.05, 1).value();
      sums[1] += risk.excess(Estimators.of("huber").fit(data).coefficients());
    }
    assertThat(sums[0]).isCloseTo(sums[1], withinPercentage(8));
  }

  @Test
  void withAnInterceptTheResidualBoundCoversTheSlopesExactly() {
    Risk risk = TheoryTest.risk("independent:d=3,marginal=gaussian", "lognormal");
    double factor =
        of(
                "gaussian-residual",
                sample("independent:d=3,marginal=gaussian", "lognormal", 7, 0),
                "ols",
                0.1,
                1)
            .details()
            .get("factor");
    RandomStream random = RandomStream.of(1);
    assertThat(
            DoubleStream.generate(
                    () -> {
                      DataSet data = risk.design().sample(7, risk.noise(), random);
                      double[] fit = Estimators.leastSquares(data).coefficients();
                      double squares = Math.pow(Vectors.norm(data.residuals(fit)), 2);
                      fit[0] = risk.optimum()[0];
                      return risk.excess(fit) > factor * squares ? 1 : 0;
                    })
                .limit(40_000)
                .average()
                .orElseThrow())
        .isCloseTo(0.1, within(0.006));
  }

  /** With four rows one copy in eight ties with the sum itself. */
  @ParameterizedTest
  @CsvSource({"4, 20, 4000", "25, 100, 2000"})
  void signPerturbedSumsCoverExactlyAndTheirEllipsoidHoldsTheRegion(int n, int sums, int samples) {
    int covered = 0;
    for (int seed = 0; seed < samples; seed++) {
      DataSet data = sample("independent:d=2,theta=3,heteroskedasticity=0.5", "cauchy", n, seed);
      SampleStatement statement =
          of("sign-perturbed:test=3/3,sums=" + sums, data, "ols", 0.05, seed);
      if (statement.details().get("p_value") > 0.0501) {
        covered++;
        double[] error =
            Vectors.minus(
                data.residuals(new double[] {3, 3}),
                data.residuals(Estimators.leastSquares(data).coefficients()));
        assertThat(Vectors.dot(error, error) / n).isLessThanOrEqualTo(statement.value());
        assertThat(statement.intervals())
            .hasSize(2)
            .allMatch(interval -> interval.lower() <= 3 && 3 <= interval.upper());
      }
    }
    assertThat((double) covered / samples).isCloseTo(0.95, within(3.5 * Math.sqrt(0.05 / samples)));
  }

  /**
   * In one dimension the region is an interval, and the ellipsoid ends where its farther end does.
   */
  @Test
  void theEllipsoidIsNoLargerThanItMustBe() {
    DataSet data = sample("inc:d=1", "laplace", 30, 3);
    SampleStatement.Interval interval =
        of("sign-perturbed", data, "ols", 0.05, 1).intervals().get(0);
    double margin = 1e-3 * (interval.upper() - interval.lower());
    assertThat(
            DoubleStream.of(interval.lower() + margin, interval.upper() - margin)
                .map(
                    theta ->
                        of("sign-perturbed:test=" + theta, data, "ols", 0.05, 1)
                            .details()
                            .get("p_value"))
                .max()
                .orElseThrow())
        .isGreaterThan(0.0501);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sign-perturbed:sums=10|30|sums=20",
        "sign-perturbed:test=1|30|3 coefficients",
        "gaussian-residual|4|d + 2 rows",
        "observed-risk|3|d + 2 rows"
      })
  void whatCannotBeSaidIsRefused(String spec, int n, String reason) {
    assertThatThrownBy(() -> of(spec, sample("inc:d=3", "gaussian", n, 1), "ols", 0.05, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
