package org.robustls.experiments.planning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.threads.Cores;
import org.robustls.experiments.internal.run.Batch;
import org.robustls.experiments.internal.run.BatchRun;
import org.robustls.experiments.internal.run.Resolver;
import org.robustls.experiments.internal.run.Scenario;
import org.robustls.experiments.internal.run.UnscoredFit;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.LocatedSpec;
import org.robustls.experiments.internal.suite.SuiteDefinition;

/**
 * What a {@link Stress} makes as large as it can: an estimator's risk over a rival's, or over a
 * bound.
 */
sealed interface Contest permits RivalContest, BoundContest {
  /**
   * With its 95% interval, and whether it is shown to be above 1. Failures are those of the
   * estimator.
   */
  record Ratio(double value, double lower, double upper, boolean shown, int failures) {
    /** Halfway to the interval's lower end. */
    double cautious() {
      return Double.isNaN(value + lower) ? 0 : Math.sqrt(value * lower);
    }
  }

  /**
   * On so many samples.
   *
   * @throws InvalidInputException if the cell cannot be run
   */
  Ratio run(CellDefinition cell, Resolver resolver, long seed, int replications);

  /** As a suite asks for it. */
  CellDefinition.Study study();

  static List<LocatedSpec> listed(String... specs) {
    return Stream.of(specs).distinct().map(spec -> new LocatedSpec(spec, "stress")).toList();
  }

  /** As a suite would compute them, for each estimator; NaN for a failed fit. */
  static double[][] risks(
      CellDefinition cell,
      List<String> estimators,
      Resolver resolver,
      long seed,
      int replications) {
    Scenario scenario = new Scenario(cell, resolver, seed);
    int pieces = Math.max(1, replications / 250);
    List<UnscoredFit> fits =
        Cores.map(
                pieces,
                k ->
                    new BatchRun(
                            new Batch(
                                cell,
                                seed,
                                estimators,
                                (int) ((long) k * replications / pieces),
                                (int) ((k + 1L) * replications / pieces),
                                SuiteDefinition.USUAL_TIME_LIMIT),
                            resolver)
                        .run()
                        .attempts())
            .stream()
            .flatMap(List::stream)
            .toList();
    return IntStream.range(0, estimators.size())
        .mapToObj(
            j -> {
              double[] risks =
                  Vectors.generate(
                      replications,
                      k -> {
                        UnscoredFit fit = fits.get(k * estimators.size() + j);
                        return fit.status().hasRisk()
                            ? scenario.risk(k).excess(fit.coefficients())
                            : Double.NaN;
                      });
              if (Arrays.stream(risks).allMatch(Double::isNaN)) {
                throw new InvalidInputException(
                    estimators.get(j) + " failed: " + fits.get(j).message());
              }
              return risks;
            })
        .toArray(double[][]::new);
  }

  /** By the delta method, in the logarithm. */
  static Ratio ofMeans(double[] own, double[] other, boolean shown) {
    int[] both = Vectors.where(own.length, k -> !Double.isNaN(own[k] + other[k]));
    double[] above = Vectors.gather(own, both);
    double[] below = Vectors.gather(other, both);
    double ratio = Vectors.sum(above) / Vectors.sum(below);
    double reach =
        Math.exp(1.96 * Vectors.norm(Vectors.step(above, -ratio, below)) / Vectors.sum(above));
    return new Ratio(
        ratio,
        ratio / reach,
        ratio * reach,
        shown,
        (int) Arrays.stream(own).filter(Double::isNaN).count());
  }
}
