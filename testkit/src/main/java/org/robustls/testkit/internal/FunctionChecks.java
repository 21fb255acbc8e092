package org.robustls.testkit.internal;

import static org.robustls.testkit.internal.Requirements.require;
import static org.robustls.testkit.internal.Requirements.requireClose;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.spi.Penalty;
import org.robustls.estimators.spi.RobustLoss;
import org.robustls.estimators.spi.TruncationFunction;
import org.robustls.testkit.Contract;

/** The contracts of truncation functions, losses and constraint sets. */
public final class FunctionChecks {
  private FunctionChecks() {}

  /** Irrational steps, which miss the kinks of any sensible function. */
  private static DoubleStream grid() {
    return IntStream.range(-40, 60).mapToDouble(k -> Math.exp(0.17 * k + 0.013));
  }

  private static void requireSlope(DoubleUnaryOperator function, DoubleUnaryOperator slope) {
    grid()
        .forEach(
            x ->
                requireClose(
                    slope.applyAsDouble(x),
                    (function.applyAsDouble(x * (1 + 1e-6))
                            - function.applyAsDouble(x * (1 - 1e-6)))
                        / (2e-6 * x),
                    1e-4,
                    "the derivative at " + Text.rounded(x, 3)));
  }

  static void add(BiConsumer<String, Runnable> checks, TruncationFunction psi) {
    checks.accept(
        "is odd",
        () ->
            DoubleStream.concat(DoubleStream.of(0), grid())
                .forEach(
                    x ->
                        requireClose(
                            psi.apply(-x),
                            -psi.apply(x),
                            1e-12,
                            "psi(-" + Text.rounded(x, 3) + ")")));
    checks.accept(
        "never falls",
        () ->
            grid()
                .forEach(
                    x ->
                        require(
                            psi.apply(1.2 * x) >= psi.apply(x) - 1e-12,
                            "it falls after " + Text.rounded(x, 3))));
    checks.accept(
        "has slope 1 at zero", () -> requireClose(psi.apply(1e-6) / 1e-6, 1, 1e-3, "the slope"));
    checks.accept(
        "agrees with its own slope and sum",
        () -> {
          requireSlope(psi::apply, psi::slope);
          double[] a = grid().toArray();
          requireClose(
              psi.sum(0.3, a, Vectors.filled(a.length, 1)),
              grid().map(x -> psi.apply(0.3 * (x * x - 1))).sum(),
              1e-6,
              "the sum");
        });
  }

  static void add(BiConsumer<String, Runnable> checks, RobustLoss loss) {
    checks.accept(
        "has weight 1 at zero", () -> requireClose(loss.weight(0), 1, 1e-12, "the weight"));
    checks.accept(
        "is even",
        () ->
            grid()
                .forEach(
                    u ->
                        requireClose(
                            loss.weight(-u),
                            loss.weight(u),
                            1e-12,
                            "the weight at -" + Text.rounded(u, 3))));
    checks.accept(
        "has falling, non-negative weights",
        () ->
            grid()
                .forEach(
                    u ->
                        require(
                            loss.weight(u) >= 0 && loss.weight(1.2 * u) <= loss.weight(u) + 1e-12,
                            "not so at " + Text.rounded(u, 3))));
    checks.accept(
        "agrees with its own curvature and weights",
        () -> {
          requireSlope(u -> u * loss.weight(u), loss::curvature);
          double[] weights = grid().toArray();
          loss.weights(grid().toArray(), 2, weights);
          requireClose(weights, grid().map(u -> loss.weight(u / 2)).toArray(), 1e-12, "weight");
        });
  }

  static void add(BiConsumer<String, Runnable> checks, ConstraintSet set) {
    checks.accept(
        "projects to the nearest point",
        () -> {
          RandomStream random = RandomStream.of(1);
          for (int trial = 0; trial < 500; trial++) {
            double[] point =
                Vectors.scaled(Math.pow(3, trial % 7 - 2), random.nextGaussians(1 + trial % 5));
            double[] nearest = set.project(point.clone());
            double[] other =
                set.project(Vectors.step(nearest, 1, random.nextGaussians(point.length)));
            require(
                set.contains(nearest)
                    && Vectors.dot(Vectors.minus(point, nearest), Vectors.minus(other, nearest))
                        <= 1e-8 * (1 + Vectors.dot(point, point)),
                "not so for " + Arrays.toString(point));
          }
        });
  }

  @AutoService(Contract.class)
  @SuppressWarnings("rawtypes") // A service is named by its raw class.
  public static final class OfTruncations extends BuiltInContract<TruncationFunction> {
    public OfTruncations() {
      super(TruncationFunction.KIND);
    }

    @Override
    public void check(
        TruncationFunction plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
      add(checks, plugin);
    }
  }

  @AutoService(Contract.class)
  @SuppressWarnings("rawtypes") // A service is named by its raw class.
  public static final class OfLosses extends BuiltInContract<RobustLoss> {
    public OfLosses() {
      super(RobustLoss.KIND);
    }

    @Override
    public void check(RobustLoss plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
      add(checks, plugin);
    }
  }

  @AutoService(Contract.class)
  @SuppressWarnings("rawtypes") // A service is named by its raw class.
  public static final class OfConstraints extends BuiltInContract<ConstraintSet> {
    public OfConstraints() {
      super(ConstraintSet.KIND);
    }

    @Override
    public void check(ConstraintSet plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
      add(checks, plugin);
    }
  }

  @AutoService(Contract.class)
  @SuppressWarnings("rawtypes") // A service is named by its raw class.
  public static final class OfPenalties extends BuiltInContract<Penalty> {
    public OfPenalties() {
      super(Penalty.KIND);
    }

    @Override
    public void check(Penalty penalty, Plugins plugins, BiConsumer<String, Runnable> checks) {
      checks.accept(
          "has a falling, non-negative slope",
          () ->
              grid()
                  .forEach(
                      size ->
                          require(
                              penalty.slope(size, 0.3) >= 0
                                  && penalty.slope(1.2 * size, 0.3)
                                      <= Math.min(penalty.slope(size, 0.3), penalty.slope(0, 0.3))
                                          + 1e-12,
                              "not so at " + Text.rounded(size, 3))));
      checks.accept(
          "starts in proportion to its strength",
          () ->
              grid()
                  .forEach(
                      strength ->
                          requireClose(
                              penalty.slope(0, strength),
                              strength * penalty.slope(0, 1),
                              1e-9,
                              "the slope at zero")));
      checks.accept(
          "has no negative ridge",
          () ->
              grid()
                  .forEach(
                      strength ->
                          require(
                              penalty.ridge(strength) >= 0,
                              "not so at " + Text.rounded(strength, 3))));
    }
  }
}
