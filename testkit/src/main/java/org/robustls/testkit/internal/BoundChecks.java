package org.robustls.testkit.internal;

import static org.robustls.testkit.internal.Requirements.require;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.SampleStatement;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.bounds.spi.SampleBound;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Spec;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.testkit.Contract;
import org.robustls.testkit.NotChecked;

/**
 * The contract of a bound, on problems that between them meet the assumptions of every built-in.
 */
public record BoundChecks(RiskBound theorem, Plugins plugins) {
  private static final int REPLICATIONS = 400;
  private static final int ROWS = 400;
  private static final double PENALTY = 0.1;
  private static final Spec BALL = Spec.parse("ball:radius=30");
  private static final double FALSE_ALARM = 1e-5;
  private static final double STANDARD_ERRORS = 5;

  /** An approximation that gives no warning must be within this factor. */
  private static final double NEAR = 1.5;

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
                              free.with(PENALTY, null),
                              free.with(0, plugins.create(ConstraintSet.KIND, BALL.toString())));
                        }));
  }

  void addTo(BiConsumer<String, Runnable> checks) {
    if (theorem instanceof SampleBound result) {
      checks.accept("holds for its samples", () -> requireOfSamples(result));
      if (problems().noneMatch(constants -> theorem.evaluate(constants, ROWS, 0.1).applies())) {
        return;
      }
    }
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
    if (!(theorem instanceof SampleBound)) {
      checks.accept("holds in simulation", this::simulate);
    }
  }

  /**
   * With so many rows of normal features, the error on a sample's own rows is near the excess risk.
   */
  private void requireOfSamples(SampleBound result) {
    Risk risk =
        Risk.of(plugins.create(Design.KIND, "inc:d=3"), plugins.create(NoiseModel.KIND, "laplace"));
    double[] risks = new double[REPLICATIONS];
    double[] values = new double[REPLICATIONS];
    double confidence = Double.NaN;
    for (int seed = 0; seed < REPLICATIONS; seed++) {
      DataSet data = sample(risk, seed);
      Fit fit = Estimators.leastSquares(data);
      SampleStatement statement =
          result.ofSample(data, fit, 0.1, RandomStream.of(seed, "bound", 0));
      risks[seed] = risk.excess(fit.coefficients());
      values[seed] = statement.value();
      confidence = statement.confidence();
    }
    require(Arrays.stream(values).allMatch(value -> value >= 0), "a value is negative or NaN");
    if (Double.isNaN(confidence)) {
      require(
          Math.abs(Math.log(Vectors.sum(values) / Vectors.sum(risks))) < Math.log(NEAR),
          "its estimates are far from the mean excess risk");
    } else {
      require(
          !isClearlyAbove(Vectors.minus(risks, values), confidence, 0, 1),
          "it was exceeded too often in " + REPLICATIONS + " samples");
    }
  }

  private void simulate() {
    List<Bound> applying =
        problems()
            .map(constants -> theorem.evaluate(constants, ROWS, 0.1))
            .filter(Bound::applies)
            .toList();
    List<Bound> checkable = applying.stream().filter(bound -> obstacle(bound).isEmpty()).toList();
    if (checkable.isEmpty()) {
      throw new NotChecked(
          "in simulation: "
              + (applying.isEmpty()
                  ? "it applies to no trial problem at n = " + ROWS
                  : obstacle(applying.get(0)).orElseThrow()));
    }
    checkable.forEach(this::requireAgreement);
  }

  /** Why no simulation can contradict it. */
  private Optional<String> obstacle(Bound bound) {
    Risk risk = bound.constants().risk();
    if (bound.isUpToConstants()) {
      return Optional.of("it holds only up to constants");
    }
    if (bound.relation() == Bound.Relation.LOWER_BOUND) {
      // One problem can lie below a worst case, but not this one: least squares has the same risk
      // at every θ*.
      return bound.constants().hasNormalFeatures()
              && risk.noise().isNormal()
              && risk.lambda() == 0
              && risk.constraint().isEmpty()
          ? Optional.empty()
          : Optional.of("a lower bound is tried only on plain Gaussian problems");
    }
    if (bound.estimator().isEmpty()) {
      return Optional.of("it names no estimator; say which with about(SPEC)");
    }
    if (!bound.warnings().isEmpty()) {
      return Optional.of("it warns that it is not to be trusted at n = " + ROWS);
    }
    if (risk.lambda() > 0 && !accepts(bound.estimator().get(), "lambda")) {
      return Optional.of("its estimator takes no penalty");
    }
    return risk.constraint().isPresent() && !accepts(bound.estimator().get(), "constraint")
        ? Optional.of("its estimator takes no constraint")
        : Optional.empty();
  }

  private boolean accepts(String estimator, String parameter) {
    return plugins.provider(Estimator.KIND, Spec.parse(estimator).name()).accepts(parameter);
  }

  /** As in a suite, it gets the problem's λ and Θ unless it names its own. */
  private Estimator estimator(String written, Risk risk) {
    Spec spec = Spec.parse(written);
    if (risk.lambda() > 0 && accepts(written, "lambda") && !spec.values().containsKey("lambda")) {
      spec = spec.with("lambda", Text.exact(risk.lambda()));
    }
    if (risk.constraint().isPresent() && !spec.values().containsKey("constraint")) {
      spec = spec.with("constraint", BALL.nested());
    }
    return plugins.create(Estimator.KIND, spec.toString());
  }

  /** The problem penalises and constrains every coefficient, so none is a free intercept. */
  private static DataSet sample(Risk risk, int seed) {
    DataSet data = risk.design().sample(ROWS, risk.noise(), RandomStream.of(seed));
    return risk.lambda() > 0 || risk.constraint().isPresent()
        ? DataSet.ofColumns(data.columns(), data.response())
        : data;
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

  private void requireAgreement(Bound bound) {
    Constants constants = bound.constants();
    Risk risk = constants.risk();
    boolean lower = bound.relation() == Bound.Relation.LOWER_BOUND;
    Estimator estimator = estimator(lower ? "ols" : bound.estimator().orElseThrow(), risk);
    double[] risks =
        Vectors.generate(
            REPLICATIONS, seed -> risk.excess(estimator.fit(sample(risk, seed)).coefficients()));
    double room = bound.relation() == Bound.Relation.APPROXIMATION ? NEAR : 1;
    double value = bound.value().orElseThrow();
    boolean ofMean = Double.isNaN(bound.confidence());
    require(
        lower || !isClearlyAbove(risks, bound.confidence(), value * room, 1),
        "it was exceeded "
            + (ofMean ? "by the mean" : "too often")
            + " in "
            + REPLICATIONS
            + " samples: "
            + described(bound, risks));
    // Without a fourth moment, the mean of a few samples is usually below the true one.
    require(
        bound.relation() == Bound.Relation.UPPER_BOUND
            || (ofMean && !constants.kappaPrime().isFinite())
            || !isClearlyAbove(risks, bound.confidence(), value / room, -1),
        "it is too high to be "
            + (lower ? "a lower bound" : "near the truth")
            + ": "
            + described(bound, risks));
  }

  /**
   * Whether the true quantile or mean is above the value beyond chance; with the side −1, below.
   */
  private static boolean isClearlyAbove(double[] risks, double confidence, double value, int side) {
    if (Double.isNaN(confidence)) {
      double mean = Vectors.sum(risks) / risks.length;
      double error =
          Vectors.norm(Vectors.generate(risks.length, k -> risks[k] - mean)) / risks.length;
      return side * (mean - value) > STANDARD_ERRORS * error;
    }
    return Arrays.stream(risks).filter(risk -> side * (risk - value) > 0).count()
        > BinomialDistribution.of(risks.length, side > 0 ? 1 - confidence : confidence)
            .inverseSurvivalProbability(FALSE_ALARM);
  }

  private static String described(Bound bound, double[] risks) {
    double simulated =
        Double.isNaN(bound.confidence())
            ? Vectors.sum(risks) / risks.length
            : Selection.quantileOfSorted(
                Arrays.stream(risks).sorted().toArray(), Math.max(0, bound.confidence()));
    return "it gives "
        + Text.rounded(bound.value().orElseThrow(), 3)
        + " where the simulation has "
        + Text.rounded(simulated, 3);
  }

  @AutoService(Contract.class)
  @SuppressWarnings("rawtypes") // A service is named by its raw class.
  public static final class OfBounds extends BuiltInContract<RiskBound> {
    public OfBounds() {
      super(RiskBound.KIND);
    }

    @Override
    public void check(RiskBound plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
      new BoundChecks(plugin, plugins).addTo(checks);
    }
  }
}
