package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.WarningTally;
import org.robustls.core.support.threads.Cores;
import org.robustls.estimators.Fit;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/**
 * Standard errors and intervals from resampled rows or clusters, or from random weights on them
 * (the multiplier bootstrap).
 */
public record Bootstrap(int resamples, Weights weights, Interval interval) implements Covariance {
  /** Resampling, or independent multipliers of mean and variance 1. */
  enum Weights {
    RESAMPLE,
    EXPONENTIAL,
    RADEMACHER
  }

  enum Interval {
    NORMAL,
    PERCENTILE,
    PIVOTAL
  }

  public Bootstrap(int resamples) {
    this(resamples, Weights.RESAMPLE, Interval.NORMAL);
  }

  public static final int USUAL_RESAMPLES = 200;
  public static final int MOST_RESAMPLES = 1_000_000;
  private static final int MOST_WARNINGS = 5;

  /** The coefficients of one resample; none if the estimator failed on it, and then why. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Replicate(double[] coefficients, String failure, List<String> warnings) {}

  @Override
  public Errors estimate(Subject subject) {
    int d = subject.data().dimension();
    if (weights != Weights.RESAMPLE
        && subject
            .weights()
            .filter(given -> given.meaning() != RowWeights.Meaning.SAMPLING)
            .isPresent()) {
      throw new InvalidInputException(
          "multipliers go only with sampling weights; use the plain bootstrap");
    }
    int clusters = subject.clusters().isEmpty() ? 0 : Clusters.only(subject, "the bootstrap").count;
    AtomicInteger done = new AtomicInteger();
    List<Replicate> refits =
        Cores.map(
            resamples,
            index -> {
              Replicate refit = replicate(subject, index);
              subject.progress().update("bootstrap", done.incrementAndGet(), resamples);
              return refit;
            });
    List<double[]> fits =
        refits.stream()
            .filter(refit -> refit.failure.isEmpty())
            .map(Replicate::coefficients)
            .toList();
    String count = (fits.size() < resamples ? fits.size() + " of " : "") + resamples;
    Errors errors =
        2 * fits.size() < resamples
            ? Errors.none("the estimator failed on most resamples", d)
            : Errors.of(
                (weights == Weights.RESAMPLE
                        ? ""
                        : weights.name().toLowerCase(Locale.ROOT) + " multiplier ")
                    + "bootstrap ("
                    + count
                    + " resamples of "
                    + (clusters == 0 ? "the rows" : clusters + " clusters")
                    + ", seed "
                    + subject.seed()
                    + ")"
                    + (interval == Interval.NORMAL
                        ? ""
                        : ", with "
                            + interval.name().toLowerCase(Locale.ROOT)
                            + " intervals for the coefficients"),
                covariance(fits, d),
                clusters == 0 ? subject.problem().sampleSize() - subject.rank() : clusters - 1);
    if (interval != Interval.NORMAL && 2 * fits.size() >= resamples) {
      double[] estimates = subject.fit().coefficients();
      double[][] draws = Vectors.transpose(fits.toArray(double[][]::new));
      errors =
          errors.withDraws(
              IntStream.range(0, d)
                  .mapToObj(
                      j ->
                          Arrays.stream(draws[j])
                              .filter(Double::isFinite)
                              .map(
                                  draw ->
                                      interval == Interval.PIVOTAL ? 2 * estimates[j] - draw : draw)
                              .toArray())
                  .toArray(double[][]::new));
    }
    for (String warning : warnings(refits, subject.fit().warnings())) {
      errors = errors.withWarning(warning);
    }
    return errors;
  }

  /** The failures, and each kind of warning that the fit itself did not give. */
  private List<String> warnings(List<Replicate> refits, List<String> given) {
    List<String> warnings = new ArrayList<>();
    List<String> failures =
        refits.stream().map(Replicate::failure).filter(failure -> !failure.isEmpty()).toList();
    if (!failures.isEmpty()) {
      warnings.add(
          Text.format(
              "the estimator failed on %d of %d resamples (%s); standard errors without them may be"
                  + " too small",
              failures.size(), resamples, failures.get(0)));
    }
    WarningTally tally = new WarningTally();
    refits.forEach(refit -> tally.addFit(refit.warnings));
    Set<String> known = given.stream().map(WarningTally::kindOf).collect(Collectors.toSet());
    tally.kinds().stream()
        .filter(kind -> !known.contains(WarningTally.kindOf(kind.text())))
        .limit(MOST_WARNINGS)
        .map(kind -> "in " + kind.fits() + " of " + resamples + " resamples: " + kind.text())
        .forEach(warnings::add);
    return warnings;
  }

  @Override
  public boolean heedsWeights() {
    return true;
  }

  @Override
  public boolean heedsClusters() {
    return true;
  }

  private Replicate replicate(Subject subject, int index) {
    RandomStream random = RandomStream.of(subject.seed(), "bootstrap", index);
    Problem resample =
        weights == Weights.RESAMPLE
            ? Resampling.bootstrap(subject.problem(), random)
            : Resampling.multiplied(
                subject.problem(),
                () ->
                    weights == Weights.EXPONENTIAL
                        ? -Math.log(random.nextUniform())
                        : 2 * random.nextInt(2));
    Refit refit = Refit.of(subject.estimator(), resample, random);
    if (refit.fit().isEmpty()) {
      return new Replicate(new double[0], refit.failure(), List.of());
    }
    // A resample that lacks a category says nothing about that coefficient.
    Fit fit = refit.fit().get();
    double[] coefficients = fit.coefficients();
    new Identification(resample, fit, false)
        .unidentified()
        .forEach(j -> coefficients[j] = Double.NaN);
    return new Replicate(coefficients, "", fit.warnings());
  }

  /** Each variance is over the resamples that settle its coefficient. */
  private static double[][] covariance(List<double[]> fits, int dimension) {
    double[][] deviations = Vectors.transpose(fits.toArray(double[][]::new));
    for (int j = 0; j < dimension; j++) {
      double[] values = deviations[j];
      DoubleSummaryStatistics settled =
          Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
      double root = settled.getCount() < 2 ? Double.NaN : Math.sqrt(settled.getCount() - 1.0);
      Arrays.setAll(
          values, k -> (Double.isFinite(values[k]) ? values[k] - settled.getAverage() : 0) / root);
    }
    return Columns.crossProducts(deviations, null, fits.size());
  }

  @AutoService(CovarianceProvider.class)
  public static final class Plugin extends CovarianceProvider {
    private static final Parameter<Integer> RESAMPLES =
        Parameter.integer("resamples", 2, MOST_RESAMPLES, "the number of resamples")
            .withDefault("" + USUAL_RESAMPLES);

    private static final Parameter<Weights> WEIGHTS =
        Parameter.choice(
                "weights",
                Weights.class,
                "draw with replacement, or multiply by exponential weights, or by 0 or 2; the"
                    + " estimator must then take weights")
            .withDefault("resample");
    private static final Parameter<Interval> INTERVAL =
        Parameter.choice(
                "interval",
                Interval.class,
                "from the standard error, the refits' quantiles, or those reflected about the"
                    + " estimate")
            .withDefault("normal");

    public Plugin() {
      super(
          "bootstrap",
          "Refits on rows or clusters drawn with replacement, or under random weights; it serves"
              + " any estimator",
          RESAMPLES,
          WEIGHTS,
          INTERVAL);
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new Bootstrap(
          arguments.get(RESAMPLES), arguments.get(WEIGHTS), arguments.get(INTERVAL));
    }
  }
}
