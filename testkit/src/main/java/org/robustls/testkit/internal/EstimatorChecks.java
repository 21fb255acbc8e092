package org.robustls.testkit.internal;

import static org.robustls.testkit.internal.Requirements.require;
import static org.robustls.testkit.internal.Requirements.requireClose;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.core.support.threads.Daemons;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.testkit.Contract;

/** The contract of an estimator, and each trait that it claims. */
public record EstimatorChecks(Estimator estimator) {
  private static final int SAMPLES = 4;
  private static final int THREADS = 4;
  private static final double TOLERANCE = 1e-5;

  void addTo(BiConsumer<String, Runnable> checks) {
    checks.accept(
        "leaves its input unchanged",
        () ->
            eachSample(
                data -> {
                  DataSet given = data.copy();
                  estimator.fit(given);
                  require(
                      Arrays.deepEquals(given.columns(), data.columns())
                          && Arrays.equals(given.response(), data.response()),
                      "it wrote to the data set's arrays");
                }));
    checks.accept(
        "is repeatable",
        () ->
            eachSample(
                data ->
                    require(
                        Arrays.equals(fit(data), fit(data)),
                        "two fits with one seed differ; draw only from the stream passed in")));
    checks.accept("is thread-safe", this::requireThreadSafety);
    checks.accept("copes with degenerate data", this::requireFiniteOrRefused);
    checks.accept("gives a sound influence, if any", this::requireSoundInfluence);
    checks.accept(
        "refuses weights, or takes weight 2 as a repeated row",
        () -> eachSample(this::requireRepetition));
    claimed(checks, Trait.HIGH_BREAKDOWN, "resists gross errors", this::requireResistance);
    claimed(
        checks,
        Trait.RECOVERS_NOISELESS,
        "recovers noiseless data",
        data ->
            requireClose(
                fit(shifted(data.withResponse(new double[data.rows()]))),
                shift(data),
                TOLERANCE,
                "coefficient"));
    claimed(
        checks,
        Trait.REGRESSION_EQUIVARIANT,
        "is regression equivariant",
        data ->
            requireClose(
                fit(shifted(data)),
                Vectors.step(fit(data), 1, shift(data)),
                TOLERANCE,
                "coefficient"));
    claimed(
        checks,
        Trait.SCALE_EQUIVARIANT,
        "is scale equivariant",
        data ->
            DoubleStream.of(1e-6, 3, 1e6)
                .forEach(
                    factor ->
                        requireClose(
                            Vectors.scaled(
                                1 / factor,
                                fit(data.withResponse(Vectors.scaled(factor, data.response())))),
                            fit(data),
                            TOLERANCE,
                            "coefficient")));
    claimed(
        checks,
        Trait.AFFINE_EQUIVARIANT,
        "is affine equivariant",
        data -> {
          double[][] mixed = data.columns();
          Arrays.setAll(
              mixed,
              j ->
                  Vectors.step(
                      Vectors.scaled(Math.pow(7, j - 1), data.column(j)),
                      j == 0 ? 0 : 2,
                      data.column(Math.max(0, j - 1))));
          DataSet other = DataSet.ofColumns(mixed, data.response());
          requireClose(
              other.residuals(fit(other)), data.residuals(fit(data)), TOLERANCE, "residual");
        });
  }

  private void requireRepetition(DataSet data) {
    double[] counts = Vectors.generate(data.rows(), i -> i % 3 == 0 ? 2 : 1);
    Fit weighted;
    try {
      weighted =
          estimator.fit(
              data,
              RowWeights.of(RowWeights.Meaning.FREQUENCY, counts),
              RandomStream.of(Estimator.DEFAULT_SEED));
    } catch (InvalidInputException refusal) {
      return;
    }
    requireClose(
        weighted.coefficients(),
        fit(data.select(Resampling.systematic(counts, (int) Vectors.sum(counts)))),
        TOLERANCE,
        "with weights, coefficient");
  }

  private void requireSoundInfluence() {
    DataSet data = sample(1);
    estimator
        .fit(data)
        .influence()
        .ifPresent(
            influence ->
                require(
                    influence.rows() == data.rows()
                        && influence.dimension() == data.dimension()
                        && IntStream.range(0, data.dimension())
                            .mapToObj(influence::on)
                            .allMatch(Vectors::allFinite),
                    "it must have a finite effect of each row on each coefficient"));
  }

  /** A fifth of the rows get a fill value, in the response or in a feature. */
  private void requireResistance(DataSet data) {
    for (boolean inFeature : new boolean[] {false, true}) {
      DataSet spoilt = data.copy();
      Arrays.fill(
          inFeature ? spoilt.column(data.dimension() - 1) : spoilt.response(),
          0,
          data.rows() / 5,
          1e4);
      requireClose(fit(spoilt), fit(data), 2, "with a fifth of the rows spoilt, coefficient");
    }
  }

  private void claimed(
      BiConsumer<String, Runnable> checks, Trait trait, String name, Consumer<DataSet> check) {
    if (estimator.traits().contains(trait)) {
      checks.accept(name, () -> eachSample(check));
    }
  }

  private double[] fit(DataSet data) {
    Fit fit = estimator.fit(data.copy());
    fit.fault(data)
        .ifPresent(
            fault -> {
              throw new AssertionError(
                  "on " + data.rows() + " rows and " + data.dimension() + " features it " + fault);
            });
    return fit.coefficients();
  }

  private DataSet sample(int seed) {
    RandomStream random = RandomStream.of(seed);
    int n = 40 + 45 * seed;
    double[][] columns = new double[estimator.traits().contains(Trait.INTERCEPT_ONLY) ? 1 : 3][];
    Arrays.setAll(columns, j -> j == 0 ? Vectors.filled(n, 1) : random.nextGaussians(n));
    return DataSet.ofColumns(
        columns,
        Vectors.generate(
            n,
            i ->
                columns[columns.length - 1][i]
                    + random.nextGaussian() * Math.pow(random.nextUniform(), -0.45)));
  }

  private void eachSample(Consumer<DataSet> check) {
    IntStream.range(0, SAMPLES).mapToObj(this::sample).forEach(check);
  }

  private static double[] shift(DataSet data) {
    return Vectors.generate(data.dimension(), j -> 5 - 4.5 * j);
  }

  private static DataSet shifted(DataSet data) {
    return data.withResponse(data.residuals(Vectors.scaled(-1, shift(data))));
  }

  private void requireThreadSafety() {
    List<double[]> alone = IntStream.range(0, THREADS).mapToObj(seed -> fit(sample(seed))).toList();
    Phaser together = new Phaser(THREADS);
    List<CompletableFuture<Boolean>> agreed =
        IntStream.range(0, THREADS)
            .mapToObj(
                seed ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          DataSet data = sample(seed);
                          together.arriveAndAwaitAdvance();
                          long end = System.nanoTime() + 150_000_000;
                          boolean same = true;
                          for (int round = 0;
                              same && (round < 2 || System.nanoTime() < end);
                              round++) {
                            same = Arrays.equals(fit(data), alone.get(seed));
                          }
                          return same;
                        },
                        Daemons::start))
            .toList();
    require(
        agreed.stream().map(CompletableFuture::join).reduce(true, Boolean::logicalAnd),
        "fits on several threads differ from the same fits alone; keep no state in fields");
  }

  /** A constant response, a repeated column, a zero column, and too few rows. */
  private void requireFiniteOrRefused() {
    DataSet data = sample(0);
    double[] y = data.response();
    for (DataSet degenerate :
        List.of(
            data.withResponse(Vectors.filled(y.length, 2)),
            DataSet.ofColumns(Vectors.append(data.columns(), data.column(0)), y),
            DataSet.ofColumns(Vectors.append(data.columns(), new double[y.length]), y),
            data.select(new int[] {0, 1}),
            data.select(new int[] {0}))) {
      try {
        fit(degenerate);
      } catch (InvalidInputException refusal) {
        // A clear refusal keeps the contract.
      }
    }
  }

  @AutoService(Contract.class)
  @SuppressWarnings("rawtypes") // A service is named by its raw class.
  public static final class OfEstimators extends BuiltInContract<Estimator> {
    public OfEstimators() {
      super(Estimator.KIND);
    }

    @Override
    public void check(Estimator plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
      new EstimatorChecks(plugin).addTo(checks);
    }
  }
}
