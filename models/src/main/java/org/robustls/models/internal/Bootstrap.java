package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.linear.Columns;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.text.Text;
import org.robustls.core.internal.threads.Cores;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.estimators.Fit;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/** Standard errors from resampled rows or clusters. */
public record Bootstrap(int resamples) implements Covariance {
  public static final int USUAL_RESAMPLES = 200;
  public static final int MOST_RESAMPLES = 1_000_000;

  /** The coefficients of one resample; none if the estimator failed on it, and then why. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Refit(double[] coefficients, String failure) {}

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
    return refits.stream()
        .map(Refit::failure)
        .filter(failure -> !failure.isEmpty())
        .findFirst()
        .map(
            first ->
                errors.withWarning(
                    "the estimator failed on "
                        + (resamples - fits.size())
                        + " of "
                        + resamples
                        + " resamples ("
                        + first
                        + "); standard errors without them may be too small"))
        .orElse(errors);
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
      return new Refit(new double[0], Text.describe(e));
    }
    Optional<String> fault = fit.fault(sample);
    if (fault.isPresent()) {
      return new Refit(new double[0], "it " + fault.get());
    }
    // A resample that lacks a category says nothing about that coefficient.
    double[] coefficients = fit.coefficients();
    new Identification(sample, fit).unidentified().forEach(j -> coefficients[j] = Double.NaN);
    return new Refit(coefficients, "");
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
