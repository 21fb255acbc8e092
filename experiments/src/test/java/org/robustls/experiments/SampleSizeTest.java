package org.robustls.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.plugin.Plugins;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.experiments.planning.Goal;
import org.robustls.experiments.planning.Plan;
import org.robustls.experiments.planning.SampleSize;
import org.robustls.noise.spi.NoiseModel;

class SampleSizeTest {
  private static final Plugins PLUGINS = Plugins.load();

  private static Risk risk(String design, String noise) {
    return Risk.of(PLUGINS.create(Design.KIND, design), PLUGINS.create(NoiseModel.KIND, noise));
  }

  private static Plan plan(Risk risk, String estimator, Goal goal, long seed) {
    return new SampleSize(
            PLUGINS,
            risk,
            estimator,
            goal,
            0.9,
            new SampleSize.Effort(OptionalInt.of(1000), 5000, seed, Progress.NONE))
        .plan();
  }

  /** So few rows that the limit is well short of the F distribution's answer. */
  @Test
  void theIntervalHoldsTheExactSizeAndItsEndIsEnough() {
    Risk risk = risk("inc:d=5", "gaussian");
    long exact =
        PLUGINS
            .create(RiskBound.KIND, "gaussian-exact")
            .leastRows(Constants.of(risk), 0.1, 30)
            .orElseThrow();
    List<Plan> plans =
        IntStream.range(0, 40)
            .mapToObj(seed -> plan(risk, "ols", new Goal.OfRisk(30), seed))
            .toList();
    assertThat(plans.get(0).limit()).isEqualTo(31).isLessThan(0.85 * exact);
    assertThat(plans.stream().map(plan -> plan.simulated().orElseThrow()))
        .allMatch(found -> found.n() < 1.2 * exact && found.reached() >= 0.9)
        .filteredOn(found -> found.lower() <= exact && exact <= found.n())
        .hasSizeGreaterThanOrEqualTo(36);
    assertThat(plan(risk, "ols", new Goal.OfRisk(30), 0)).isEqualTo(plans.get(0));
  }

  /** For a mean, HC3's error is s/√(n − 1), so the width's law is known. */
  @Test
  void theWidthOfAMeansIntervalFollowsItsChiSquare() {
    Plan.Simulated found =
        plan(risk("independent:d=1,sigma=1", "gaussian"), "ols", new Goal.OfWidth(0.4, 0, 0.95), 1)
            .simulated()
            .orElseThrow();
    int exact =
        IntStream.iterate(3, n -> n + 1)
            .filter(
                n ->
                    2
                            * TDistribution.of(n - 1).inverseSurvivalProbability(0.025)
                            * Math.sqrt(
                                ChiSquaredDistribution.of(n - 1).inverseSurvivalProbability(0.1))
                            / (n - 1)
                        <= 0.4)
            .findFirst()
            .orElseThrow();
    assertThat(found.estimate()).isCloseTo(exact, within(3));
  }

  @Test
  void aGoalOutOfReachSaysWhy() {
    assertThat(
            plan(risk("independent:d=2,sigma=1", "lognormal"), "huber", new Goal.OfRisk(0.001), 1)
                .obstacle())
        .contains("bias of huber");
    Plan far = plan(risk("inc:d=2", "gaussian"), "ols", new Goal.OfRisk(0.001), 1);
    assertThat(far.simulated()).isEmpty();
    assertThat(far.limit()).isEqualTo(Math.ceil(100 * 2 * Math.log(10) / 0.001));
    assertThat(far.obstacle()).contains("not confirmed");
    assertThat(plan(risk("inc:d=1", "cauchy"), "ols", new Goal.OfRisk(1), 1).obstacle())
        .contains("are not enough");
    assertThatThrownBy(
            () ->
                plan(
                    risk("inc:d=2", "gaussian"),
                    "lasso:penalty=1",
                    new Goal.OfWidth(1, 0, 0.95),
                    1))
        .hasMessageContaining("gives no interval");
    assertThatThrownBy(
            () ->
                plan(
                    risk("inc:d=2", "gaussian"),
                    "truncated-mean:second-moment=1",
                    new Goal.OfRisk(1),
                    1))
        .isInstanceOf(InvalidInputException.class);
  }
}
