package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.WarningTally;
import org.robustls.core.support.threads.Cores;
import org.robustls.estimators.Fit;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/** Standard errors from resampled rows or clusters. */
public record Bootstrap(int resamples) implements Covariance {
  public static final int USUAL_RESAMPLES = 200;
  public static final int MOST_RESAMPLES = 1_000_000;
  private static final int MOST_WARNINGS = 5;

  /** The coefficients of one resample; none if the estimator failed on it, and then why. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Refit(double[] coefficients, String failure, List<String> warnings) {
    static Refit failed(String why) {
      return new Refit(new double[0], why, List.of());
    }
  }

  @Override
  public Errors estimate(Subject subject) {
    int d = subject.data().dimension();
    Resampling resampling = new Resampling(subject);
    AtomicInteger done = new AtomicInteger();
    IntStream indices = IntStream.range(0, resamples);
    List<Refit> refits =
        (Cores.allowed() ? indices.parallel() : indices)
            .mapToObj(
                index -> {
                  Refit refit =
                      refit(
                          subject, resampling, RandomStream.of(subject.seed(), "bootstrap", index));
                  subject.progress().update("bootstrap", done.incrementAndGet(), resamples);
                  return refit;
                })
            .toList();
    List<double[]> fits =
        refits.stream().filter(refit -> refit.failure.isEmpty()).map(Refit::coefficients).toList();
    String count = (fits.size() < resamples ? fits.size() + " of " : "") + resamples;
    Errors errors =
        2 * fits.size() < resamples
            ? Errors.none("the estimator failed on most resamples", d)
            : Errors.of(
                "bootstrap ("
                    + count
                    + " resamples of "
                    + resampling.unit()
                    + ", seed "
                    + subject.seed()
                    + ")",
                covariance(fits, d),
                resampling.degreesOfFreedom());
    for (String warning : warnings(refits, subject.fit().warnings())) {
      errors = errors.withWarning(warning);
    }
    return errors;
  }

  /** The failures, and each kind of warning that the fit itself did not give. */
  private List<String> warnings(List<Refit> refits, List<String> given) {
    List<String> warnings = new ArrayList<>();
    List<String> failures =
        refits.stream().map(Refit::failure).filter(failure -> !failure.isEmpty()).toList();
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

  private static Refit refit(Subject subject, Resampling resampling, RandomStream random) {
    Resampling.Sample drawn = resampling.draw(random);
    DataSet sample = subject.data().select(drawn.rows());
    Fit fit;
    try {
      fit = Subjects.fit(subject.estimator(), sample, drawn.weights(), random);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return Refit.failed(Text.describe(e));
    }
    Optional<String> fault = fit.fault(sample);
    if (fault.isPresent()) {
      return Refit.failed("it " + fault.get());
    }
    // A resample that lacks a category says nothing about that coefficient.
    double[] coefficients = fit.coefficients();
    new Identification(sample, fit).unidentified().forEach(j -> coefficients[j] = Double.NaN);
    return new Refit(coefficients, "", fit.warnings());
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

    public Plugin() {
      super(
          "bootstrap",
          "Refits on rows or clusters drawn with replacement; it serves any estimator",
          RESAMPLES);
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new Bootstrap(arguments.get(RESAMPLES));
    }
  }
}
