package org.robustls.models.internal;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.robustls.core.DataSet;
import org.robustls.core.internal.ExplainedFailure;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.Errors;

/**
 * The intervals of one fit. An estimator that aims at the mean trades variance for a bias that no
 * sample can bound, so its intervals are those of least squares, stretched to hold its estimate.
 * Any other estimator's are about its own limit.
 */
public final class Inference {
  /** A column that gives less than this share of the constant gives only rounding error. */
  private static final double NO_PART = 1e-8;

  /** Above so many cells, 200 refits would keep a user waiting unasked. */
  private static final double MOST_CELLS_TO_RESAMPLE = 1e6;

  private final FitSubject subject;
  private final InferenceOptions options;
  private final boolean aimsAtMean;
  private final double[] estimates;
  private final Basis slopes;
  private final Basis level;

  /** The coefficients that come nearest to the constant 1. */
  private final Supplier<double[]> constant;

  /** The fit that intervals are centred on, and its errors. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Basis(double[] centres, Errors errors) {}

  /**
   * One coefficient's interval, and the test of zero that goes with it. Any of these may be NaN.
   */
  public record Interval(
      double standardError, double lower, double upper, double degreesOfFreedom, double pValue) {
    public static final Interval NONE =
        new Interval(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  public Inference(FitSubject subject, InferenceOptions options) {
    this.subject = subject;
    this.options = options;
    estimates = subject.fit().coefficients();
    DataSet data = subject.data();
    constant =
        Suppliers.memoize(
            () ->
                Estimators.leastSquares(data.withResponse(Vectors.filled(data.rows(), 1)))
                    .coefficients());
    aimsAtMean = subject.estimator().traits().contains(Trait.AIMS_AT_MEAN);
    if (aimsAtMean && options.wanted()) {
      level =
          basis(
              subject.leastSquares(), options.errors().or(() -> Optional.of(new Satterthwaite())));
      slopes = options.independent() ? basis(subject, options.errors()) : level;
    } else {
      level = basis(subject, options.errors());
      slopes = level;
    }
  }

  static Errors none(String why, int dimension) {
    return Errors.of("none: " + why, Vectors.matrix(dimension, dimension), Double.NaN);
  }

  private Basis basis(FitSubject of, Optional<Covariance> method) {
    Errors errors;
    if (!options.wanted() || of.fit().status() == Fit.Status.EXACT_FIT) {
      errors = none(options.wanted() ? "the fit is exact" : "not asked for", estimates.length);
    } else {
      errors = method.isPresent() ? method.get().estimate(of) : usualErrors(of);
    }
    if (errors.dimension() != estimates.length) {
      throw new ExplainedFailure(
          "the covariance '"
              + errors.label()
              + "' is not "
              + estimates.length
              + " by "
              + estimates.length);
    }
    return new Basis(of.fit().coefficients(), errors);
  }

  private static Errors usualErrors(FitSubject of) {
    DataSet data = of.data();
    Optional<double[][]> own = of.fit().sandwich();
    if (own.isPresent()) {
      return Errors.of(of.fit().sandwichMethod().orElseThrow(), own.get(), data.rows() - of.rank());
    }
    return (double) data.rows() * data.dimension() > MOST_CELLS_TO_RESAMPLE
        ? none(
            "the bootstrap is slow on a table this large; ask for it with --errors bootstrap",
            data.dimension())
        : new Bootstrap(Bootstrap.USUAL_RESAMPLES).estimate(of);
  }

  public Interval of(int coefficient) {
    Basis basis = slopes.equals(level) || carriesTheLevel(coefficient) ? level : slopes;
    double error = basis.errors.standardError(coefficient);
    double freedom = basis.errors.degreesOfFreedom(coefficient);
    if (Double.isNaN(error) || !(freedom > 0)) {
      return Interval.NONE;
    }
    ContinuousDistribution law =
        Double.isInfinite(freedom) ? NormalDistribution.of(0, 1) : TDistribution.of(freedom);
    double reach = error * law.inverseSurvivalProbability((1 - options.level()) / 2);
    double centre = basis.centres[coefficient];
    double estimate = estimates[coefficient];
    // Zero between the two is inside the stretched interval at every level.
    double p =
        Math.signum(centre) != Math.signum(estimate)
            ? 1
            : 2 * law.survivalProbability(Math.abs(centre) / error);
    return new Interval(
        error, Math.min(estimate, centre - reach), Math.max(estimate, centre + reach), freedom, p);
  }

  /**
   * Skew biases the level even under independence: an intercept, or any column that helps to make
   * one.
   */
  private boolean carriesTheLevel(int coefficient) {
    DataSet data = subject.data();
    if (data.hasFreeIntercept()) {
      return coefficient == 0;
    }
    return Math.abs(constant.get()[coefficient]) * Vectors.norm(data.column(coefficient))
        > NO_PART * Math.sqrt(data.rows());
  }

  public String method() {
    String label = slopes.errors.label();
    return aimsAtMean && !options.independent() && !label.startsWith("none")
        ? label + ", of least squares"
        : label;
  }

  public List<String> warnings() {
    return Stream.of(slopes, level)
        .flatMap(basis -> basis.errors.warnings().stream())
        .distinct()
        .toList();
  }

  /** What the intervals are about, as the end of a sentence. */
  public String target() {
    if (aimsAtMean) {
      return options.independent()
          ? "the least-squares coefficients only if the noise is independent of the features;"
              + " otherwise the slopes' intervals can be far too narrow"
          : "the least-squares coefficients; they are those of least squares, stretched to hold the"
              + " estimate, and so allow for its bias";
    }
    return Arrays.equals(estimates, Estimators.leastSquares(subject.data()).coefficients())
        ? "the least-squares coefficients"
        : "what "
            + subject.name()
            + " tends to in large samples, which need not be the least-squares coefficients";
  }
}
