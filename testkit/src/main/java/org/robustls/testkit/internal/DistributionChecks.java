package org.robustls.testkit.internal;

import static org.robustls.testkit.internal.Requirements.require;
import static org.robustls.testkit.internal.Requirements.requireMean;

import com.google.auto.service.AutoService;
import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.testkit.Contract;

/** What a noise or a design declares, against simulation. */
public final class DistributionChecks {
  private static final int DRAWS = 200_000;

  private DistributionChecks() {}

  private static double[] draws(NoiseModel noise, int count) {
    RandomStream random = RandomStream.of(1);
    return Vectors.generate(count, i -> noise.sample(random));
  }

  static void add(BiConsumer<String, Runnable> checks, NoiseModel noise) {
    checks.accept(
        "is repeatable",
        () ->
            require(
                Arrays.equals(draws(noise, 100), draws(noise, 100)),
                "two runs with one seed differ; draw only from the stream passed in"));
    checks.accept(
        "is independent if it says so",
        () -> {
          double[] values = draws(noise.series(), DRAWS);
          double median = Selection.median(values);
          double[] above = Vectors.generate(DRAWS, i -> values[i] > median ? 1 : 0);
          double share = Vectors.sum(above) / DRAWS;
          if (noise.isIndependent()) {
            requireMean(
                Vectors.generate(DRAWS - 1, i -> (above[i] - share) * (above[i + 1] - share)),
                0,
                "the covariance of neighbouring signs");
          }
        });
    checks.accept(
        "has its declared moments",
        () -> {
          double[] values = draws(noise, DRAWS);
          require(
              Vectors.allFinite(values) && noise.variance() > 0,
              "its draws must be finite, and its variance positive");
          if (Double.isInfinite(noise.moment(1))) {
            requireMean(
                Arrays.stream(values).map(Math::signum).toArray(),
                0,
                "without a mean it must be symmetric, so its mean sign");
          }
          require(
              Arrays.stream(values)
                  .allMatch(value -> Math.abs(value - noise.mean()) <= noise.reach() * (1 + 1e-12)),
              "a draw lies beyond its reach");
          for (int order = 1; order <= 4; order++) {
            int k = order;
            double[] powers = Arrays.stream(values).map(value -> Math.pow(value, k)).toArray();
            if (Requirements.isTame(powers) || (k <= 2 && Double.isFinite(noise.moment(k)))) {
              requireMean(powers, noise.moment(k), "moment " + k);
            }
          }
        });
  }

  static void add(BiConsumer<String, Runnable> checks, Design design, Plugins plugins) {
    // Light-tailed but not centred, so that a design which forgets the noise's mean is caught.
    NoiseModel noise = plugins.create(NoiseModel.KIND, "asymmetric:q=12");
    Supplier<DataSet> sample =
        Suppliers.memoize(
            () ->
                design.sample(
                    Math.min(DRAWS, 5_000_000 / design.dimension()), noise, RandomStream.of(1)));
    checks.accept(
        "is repeatable, with the declared shape",
        () -> {
          DataSet first = design.sample(7, noise, RandomStream.of(1));
          DataSet second = design.sample(7, noise, RandomStream.of(1));
          require(
              first.rows() == 7 && first.dimension() == design.dimension(),
              "a sample of 7 rows is " + first.rows() + " by " + first.dimension());
          require(
              Arrays.deepEquals(first.columns(), second.columns())
                  && Arrays.equals(first.response(), second.response()),
              "two samples with one seed differ");
        });
    checks.accept(
        "has its declared Q",
        () -> {
          double[][] gram = design.gram();
          for (int j = 0; j < design.dimension(); j++) {
            for (int k = 0; k < design.dimension(); k++) {
              requireMean(
                  products(sample.get().column(j), sample.get().column(k)),
                  gram[j][k],
                  "Q[" + j + "][" + k + "]");
            }
          }
        });
    checks.accept(
        "has its declared best coefficients",
        () -> {
          double[] errors = sample.get().residuals(design.bestCoefficients(noise));
          for (int j = 0; j < design.dimension(); j++) {
            requireMean(
                products(errors, sample.get().column(j)),
                0,
                "with a noise whose mean is not zero, the mean of error times feature " + j);
          }
        });
    checks.accept(
        "has its declared best risk",
        () -> {
          double[] errors = sample.get().residuals(design.bestCoefficients(noise));
          double[] squares = products(errors, errors);
          if (Double.isFinite(design.bestRisk(noise)) || Requirements.isTame(squares)) {
            requireMean(squares, design.bestRisk(noise), "the best risk");
          }
        });
    checks.accept(
        "has its declared moments",
        () -> new DeclaredMoments(Risk.of(design, noise), sample.get()).require());
  }

  private static double[] products(double[] a, double[] b) {
    return Vectors.generate(a.length, i -> a[i] * b[i]);
  }

  @AutoService(Contract.class)
  @SuppressWarnings("rawtypes") // A service is named by its raw class.
  public static final class OfNoises extends BuiltInContract<NoiseModel> {
    public OfNoises() {
      super(NoiseModel.KIND);
    }

    @Override
    public void check(NoiseModel plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
      add(checks, plugin);
    }
  }

  @AutoService(Contract.class)
  @SuppressWarnings("rawtypes") // A service is named by its raw class.
  public static final class OfDesigns extends BuiltInContract<Design> {
    public OfDesigns() {
      super(Design.KIND);
    }

    @Override
    public void check(Design plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
      add(checks, plugin, plugins);
    }
  }
}
