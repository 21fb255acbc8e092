package org.robustls.testkit.internal;

import static org.robustls.testkit.internal.Requirements.require;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.text.Text;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.testkit.Contract;

/**
 * The contract of a bound, on problems that between them meet the assumptions of every built-in.
 */
public record BoundChecks(RiskBound theorem, Plugins plugins) {
  private static final int REPLICATIONS = 200;

  private Stream<Constants> problems() {
    return Stream.of("inc:d=3", "ts:d=2", "histogram:d=1")
        .flatMap(
            design ->
                Stream.of("gaussian", "laplace", "heavy-tailed")
                    .flatMap(
                        noise -> {
                          Constants free =
                              Constants.of(
                                  Risk.of(
                                      plugins.create(Design.KIND, design),
                                      plugins.create(NoiseModel.KIND, noise)));
                          return Stream.of(
                              free,
                              free.with(0, plugins.create(ConstraintSet.KIND, "ball:radius=30")));
                        }));
  }

  void addTo(BiConsumer<String, Runnable> checks) {
    checks.accept(
        "gives a number where it applies",
        () -> {
          double[] values =
              problems()
                  .flatMapToDouble(
                      constants ->
                          theorem.evaluate(constants, 1_000_000_000, 0.05).value().stream())
                  .toArray();
          require(
              values.length > 0,
              "it applies to none of the trial problems, so nothing could be checked");
          require(
              Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value)),
              "a value is negative, infinite or NaN; is an assumption missing?");
        });
    checks.accept(
        "does not grow with n",
        () ->
            problems()
                .forEach(
                    constants ->
                        requireFalling(
                            IntStream.range(1, 13)
                                .mapToObj(
                                    power ->
                                        theorem.evaluate(
                                            constants, (long) Math.pow(10, power), 0.05)))));
    checks.accept(
        "does not grow with epsilon",
        () ->
            problems()
                .forEach(
                    constants ->
                        requireFalling(
                            DoubleStream.of(1e-6, 1e-3, 0.01, 0.1, 0.4)
                                .mapToObj(
                                    epsilon ->
                                        theorem.evaluate(constants, 1_000_000_000, epsilon)))));
    checks.accept("holds in simulation", () -> problems().forEach(this::requireCoverage));
  }

  private static void requireFalling(Stream<Bound> bounds) {
    double[] values =
        bounds.mapToDouble(bound -> bound.value().orElse(Double.POSITIVE_INFINITY)).toArray();
    IntStream.range(1, values.length)
        .forEach(
            k ->
                require(
                    values[k] <= values[k - 1] * (1 + 1e-12),
                    "it rises from "
                        + Text.rounded(values[k - 1], 4)
                        + " to "
                        + Text.rounded(values[k], 4)));
  }

  private void requireCoverage(Constants constants) {
    int n = 400;
    Bound bound = theorem.evaluate(constants, n, 0.1);
    if (!bound.applies()
        || bound.isUpToConstants()
        || bound.estimator().isEmpty()
        || Double.isNaN(bound.confidence())
        || bound.constants().risk().constraint().isPresent()) {
      return;
    }
    Risk risk = bound.constants().risk();
    Estimator estimator = plugins.create(Estimator.KIND, bound.estimator().orElseThrow());
    long exceeded =
        IntStream.range(0, REPLICATIONS)
            .filter(
                seed ->
                    risk.excess(
                            estimator
                                .fit(risk.design().sample(n, risk.noise(), RandomStream.of(seed)))
                                .coefficients())
                        > bound.value().orElseThrow())
            .count();
    require(
        exceeded
            <= BinomialDistribution.of(REPLICATIONS, 1 - bound.confidence())
                .inverseSurvivalProbability(1e-5),
        "it was exceeded in "
            + exceeded
            + " of "
            + REPLICATIONS
            + " samples, at confidence "
            + Text.rounded(bound.confidence(), 3));
  }

  @AutoService(Contract.class)
  @SuppressWarnings("rawtypes") // A service is named by its raw class.
  public static final class OfBounds implements Contract<RiskBound> {
    @Override
    public Kind<RiskBound> kind() {
      return RiskBound.KIND;
    }

    @Override
    public void check(RiskBound plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
      new BoundChecks(plugin, plugins).addTo(checks);
    }
  }
}
