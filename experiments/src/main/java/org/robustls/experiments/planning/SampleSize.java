package org.robustls.experiments.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.designs.Risk;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;

/**
 * Plans a study: it starts from the normal limit, searches by simulation, and checks on fresh
 * samples.
 */
public record SampleSize(
    Plugins plugins, Risk risk, String estimatorSpec, Goal goal, double confidence, Effort effort) {
  /** So many of the samples should miss the goal, or the quantile is poorly known. */
  private static final int USUAL_MISSES = 200;

  private static final int LEAST_MISSES = 20;
  private static final int LEAST_SAMPLES = 200;

  /** At one size, the samples hold about this many numbers in all, or as many as the least take. */
  private static final double CELLS = 2e8;

  private static final double MOST_CELLS_A_SAMPLE = 5e7;
  private static final int ROWS_A_FEATURE_WITHOUT_A_LIMIT = 20;

  /** After a failed check. */
  private static final double GROWTH = 1.05;

  private static final double Z95 = 1.96;

  /** Without a number of replications, it follows from the confidence and the size. */
  public record Effort(OptionalInt replications, int mostRows, long seed, Progress progress) {}

  public Plan plan() {
    if (risk.design().fixedRows().isPresent()) {
      throw new InvalidInputException("a fixed design has no other sizes; give its table instead");
    }
    Estimator estimator = plugins.create(Estimator.KIND, estimatorSpec);
    NormalApproximation start = NormalApproximation.of(this, estimator);
    List<String> warnings = new ArrayList<>();
    if (!start.obstacle().isEmpty()) {
      return new Plan(
          start.rows(),
          start.estimator(),
          Optional.empty(),
          Double.NaN,
          start.obstacle(),
          warnings);
    }
    Optional<Plan.Simulated> simulated =
        start.rows() > most() ? Optional.empty() : search(estimator, start.rows(), warnings);
    String obstacle =
        simulated.isPresent()
            ? ""
            : start.rows() > most()
                ? Text.format(
                    "the limit's n is beyond the %,d rows that are simulated (see --max-n), so it"
                        + " is not confirmed",
                    most())
                : Text.format(
                    "%,d rows, the most that are simulated (see --max-n), are not enough", most());
    OptionalInt table = risk.design().tableRows();
    if (table.isPresent()
        && simulated.map(found -> (double) found.n()).orElse(start.rows()) > table.getAsInt()) {
      warnings.add(
          Text.format(
              "that is more than the table's %,d rows, and a larger study may meet rarer values"
                  + " than any that it holds",
              table.getAsInt()));
    }
    return new Plan(
        start.rows(), start.estimator(), simulated, tableFactor(estimator), obstacle, warnings);
  }

  private int most() {
    return (int) Math.min(effort.mostRows, MOST_CELLS_A_SAMPLE / risk.design().dimension());
  }

  private Optional<Plan.Simulated> search(
      Estimator estimator, double limit, List<String> warnings) {
    int d = risk.design().dimension();
    int least = Math.min(most(), estimator.traits().contains(Trait.SELECTS) ? 3 : d + 1);
    double start = Double.isNaN(limit) ? ROWS_A_FEATURE_WITHOUT_A_LIMIT * d : limit;
    OptionalInt rough =
        new QuantileSearch(
                n -> simulate(estimator, n, Math.min(fewest(), samples(n)), "rough search"),
                goal,
                confidence,
                least,
                most(),
                start)
            .find(Trials.Side.MIDDLE);
    if (rough.isEmpty()) {
      return Optional.empty();
    }
    int samples = samples(rough.getAsInt());
    QuantileSearch crossing =
        new QuantileSearch(
            n -> simulate(estimator, n, samples, "search"),
            goal,
            confidence,
            least,
            most(),
            rough.getAsInt());
    OptionalInt upper = crossing.find(Trials.Side.HIGH);
    if (upper.isEmpty()) {
      return Optional.empty();
    }
    int estimate = Math.min(upper.getAsInt(), crossing.find(Trials.Side.MIDDLE).orElseThrow());
    int lower = Math.min(estimate, crossing.find(Trials.Side.LOW).orElseThrow());
    double growth = GROWTH;
    for (int n = upper.getAsInt(); n <= most(); n = (int) Math.ceil(n * growth), growth *= GROWTH) {
      Trials check = simulate(estimator, n, samples, "check " + n);
      double reached = (double) check.atMost(goal.most()) / samples;
      if (reached >= confidence) {
        if (check.failures() > 0) {
          warnings.add(
              Text.count(check.failures(), "fit")
                  + " of the check failed or gave no interval; each counts as a miss");
        }
        double[] ends = check.interval(goal.most());
        return Optional.of(
            new Plan.Simulated(n, estimate, lower, samples, reached, ends[0], ends[1]));
      }
    }
    return Optional.empty();
  }

  private int fewest() {
    return (int) Math.max(LEAST_SAMPLES, Math.rint(LEAST_MISSES / (1 - confidence)));
  }

  private int samples(int n) {
    double usual = Math.rint(USUAL_MISSES / Math.min(0.1, 1 - confidence));
    return effort.replications.orElse(
        (int) Math.max(fewest(), Math.min(usual, CELLS / n / risk.design().dimension())));
  }

  /** Each purpose has its own samples, which do not depend on the number of threads. */
  private Trials simulate(Estimator estimator, int n, int samples, String purpose) {
    AtomicInteger done = new AtomicInteger();
    AtomicReference<RuntimeException> fault = new AtomicReference<>();
    AtomicInteger faults = new AtomicInteger();
    String task = Text.format("simulating %,d rows", n);
    double[] measures =
        IntStream.range(0, samples)
            .parallel()
            .mapToDouble(
                k -> {
                  RandomStream random = RandomStream.of(effort.seed, "plan: " + purpose, k);
                  DataSet sample = risk.design().sample(n, risk.noise().series(), random);
                  try {
                    estimator.prepare();
                    Fit fit = estimator.fit(sample, random);
                    return fit.fault(sample).isPresent()
                        ? Double.NaN
                        : goal.measure(risk, estimator, sample, fit);
                  } catch (RuntimeException e) {
                    fault.compareAndSet(null, e);
                    faults.incrementAndGet();
                    return Double.NaN;
                  } finally {
                    effort.progress.update(task, done.incrementAndGet(), samples);
                  }
                })
            .toArray();
    // With so many rows, more will not help.
    if (faults.get() == samples
        && n >= ROWS_A_FEATURE_WITHOUT_A_LIMIT * risk.design().dimension()) {
      throw requireNonNull(fault.get());
    }
    return new Trials(measures);
  }

  /** The n is in proportion to a mean over the table's rows, whose standard error they give. */
  private double tableFactor(Estimator estimator) {
    Optional<DataSet> table = risk.design().population();
    Optional<double[]> parts =
        table
            .flatMap(
                rows ->
                    estimator
                        .fit(rows)
                        .influence()
                        .or(() -> Estimators.leastSquares(rows).influence()))
            .map(influence -> goal.parts(risk, influence));
    return parts.map(SampleSize::uncertainty).orElse(Double.NaN);
  }

  /**
   * The factor within which the mean of such values lies from the true one, in 95% of large
   * samples.
   */
  public static double uncertainty(double[] values) {
    double mean = Vectors.sum(values) / values.length;
    return Math.exp(
        Z95
            * Vectors.norm(Vectors.generate(values.length, i -> values[i] / mean - 1))
            / values.length);
  }
}
