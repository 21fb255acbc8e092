package org.robustls.models.internal;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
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

  private final FitSubject subject;
  private final InferenceOptions options;
  private final boolean aimsAtMean;
  private final double[] estimates;
  private final Optional<FitSubject> leastSquares;
  private final WaldInference slopes;
  private final WaldInference level;

  /** Each needs a quantile of t, and a summary asks several times. */
  private final Map<Integer, WaldInference.Interval> intervals = new ConcurrentHashMap<>();

  /** The coefficients that come nearest to the constant 1. */
  private final Supplier<double[]> constant;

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
    leastSquares =
        aimsAtMean && options.wanted() && FitSubject.hasLeastSquares(subject)
            ? Optional.of(subject.leastSquares())
            : Optional.empty();
    level = basis(leastSquares.orElse(subject), leastSquares.isPresent());
    slopes = leastSquares.isPresent() && options.independent() ? basis(subject, false) : level;
  }

  private Inference(FitSubject lender, Inference borrower) {
    subject = lender;
    options = borrower.options;
    aimsAtMean = false;
    estimates = lender.fit().coefficients();
    leastSquares = Optional.empty();
    level = borrower.level;
    slopes = level;
    constant = borrower.constant;
  }

  /** That of the least-squares fit whose errors this one borrows, if it does. */
  public Optional<Inference> ofLeastSquares() {
    return leastSquares.filter(unused -> hasErrors()).map(lender -> new Inference(lender, this));
  }

  public boolean hasErrors() {
    return IntStream.range(0, estimates.length).anyMatch(j -> level.errors().standardError(j) > 0);
  }

  public FitSubject subject() {
    return subject;
  }

  private WaldInference basis(FitSubject of, boolean forAnother) {
    Errors errors;
    Optional<String> obstacle = obstacle(of);
    if (obstacle.isPresent()) {
      errors = Errors.none(obstacle.get(), estimates.length);
    } else {
      errors =
          options
              .errors()
              .map(method -> heeding(method, of).estimate(of))
              .orElseGet(() -> DefaultCovariance.of(of, forAnother));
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
    return new WaldInference(of.fit().coefficients(), errors);
  }

  private Optional<String> obstacle(FitSubject of) {
    if (!options.wanted() || of.fit().status() == Fit.Status.EXACT_FIT) {
      return Optional.of(options.wanted() ? "the fit is exact" : "not asked for");
    }
    if (of.estimator().traits().contains(Trait.SELECTS)) {
      return Optional.of("any would ignore that the features were selected on these rows");
    }
    if (of.data().rows() < estimates.length) {
      return Optional.of("there are fewer rows than coefficients");
    }
    return ColumnSpace.takes(estimates.length)
        ? Optional.empty()
        : Optional.of("the limit is " + DataSet.MAX_DENSE_DIMENSION + " coefficients");
  }

  private static Covariance heeding(Covariance method, FitSubject of) {
    if (!of.clusters().isEmpty() && !method.heedsClusters()) {
      throw new InvalidInputException(
          "these standard errors would ignore the clusters; use --errors cr0, cr1, cr2, survey or"
              + " bootstrap");
    }
    if (of.absorbed().isPresent() && !method.heedsFixedEffects()) {
      throw new InvalidInputException(
          "these standard errors do not take absorbed fixed effects; use --errors "
              + (of.clusters().isEmpty() ? "hc3" : "cr1")
              + ", or write + factor(COLUMN) in place of | COLUMN");
    }
    if (of.weights().isPresent() && !method.heedsWeights()) {
      throw new InvalidInputException("these standard errors would ignore the weights");
    }
    return method;
  }

  public WaldInference.Interval of(int coefficient) {
    return intervals.computeIfAbsent(coefficient, j -> interval(j, options.level()));
  }

  /** NaN for a pair whose errors come from different fits. */
  public double[][] covariance() {
    WaldInference[] bases =
        IntStream.range(0, estimates.length)
            .mapToObj(j -> basisOf(new int[] {j}))
            .toArray(WaldInference[]::new);
    double[][] ofLevel = level.errors().covariance();
    double[][] ofSlopes = slopes.equals(level) ? ofLevel : slopes.errors().covariance();
    return IntStream.range(0, bases.length)
        .mapToObj(
            j ->
                Vectors.generate(
                    bases.length,
                    k ->
                        bases[j].equals(bases[k])
                            ? (bases[j].equals(level) ? ofLevel : ofSlopes)[j][k]
                            : Double.NaN))
        .toArray(double[][]::new);
  }

  /** At any confidence. */
  public WaldInference.Interval interval(int coefficient, double confidence) {
    WaldInference basis = basisOf(new int[] {coefficient});
    WaldInference.Interval usual =
        WaldInference.Interval.of(
            estimates[coefficient],
            basis.centres()[coefficient],
            basis.errors().standardError(coefficient),
            basis.errors().degreesOfFreedom(coefficient),
            confidence);
    return basis
        .errors()
        .draws(coefficient)
        .filter(unused -> !Double.isNaN(usual.standardError()))
        .map(draws -> usual.fromDraws(draws, estimates[coefficient], confidence))
        .orElse(usual);
  }

  /** Of ⟨contrast, θ⟩ + shift. */
  public WaldInference.Interval of(double[] contrast, double shift) {
    return basisOf(Vectors.where(contrast.length, j -> contrast[j] != 0))
        .of(contrast, shift, estimates, options.level());
  }

  public WaldInference.Joint jointly(int[] coefficients) {
    return basisOf(coefficients).of(coefficients);
  }

  /** Of ⟨numerator, θ⟩/⟨denominator, θ⟩. */
  public WaldInference.Interval ofRatio(double[] numerator, double[] denominator) {
    return level.ofRatio(numerator, denominator, estimates, options.level());
  }

  /** The basis of a fitted value, which always holds the level. */
  public WaldInference ofFittedValues() {
    return level;
  }

  private WaldInference basisOf(int[] coefficients) {
    return slopes.equals(level) || Arrays.stream(coefficients).anyMatch(this::carriesTheLevel)
        ? level
        : slopes;
  }

  /**
   * Skew biases the level even under independence: an intercept, or any column that helps to make
   * one.
   */
  private boolean carriesTheLevel(int coefficient) {
    DataSet data = subject.data();
    if (data.hasFreeIntercept() || subject.absorbed().isPresent()) {
      return data.hasFreeIntercept() && coefficient == 0;
    }
    return Math.abs(constant.get()[coefficient]) * Vectors.norm(data.column(coefficient))
        > NO_PART * Math.sqrt(data.rows());
  }

  public String method() {
    String label = slopes.errors().label();
    return aimsAtMean && !options.independent() && !label.startsWith("none")
        ? label + ", of least squares"
        : label;
  }

  public List<String> warnings() {
    return Stream.concat(
            Stream.of(slopes, level).flatMap(basis -> basis.errors().warnings().stream()),
            Stream.of(
                    Clusters.warning(subject),
                    subject
                        .absorbed()
                        .flatMap(
                            effects ->
                                effects.smallLevels(
                                    aimsAtMean || FitSubject.isLeastSquares(subject), method())))
                .flatMap(Optional::stream)
                .filter(unused -> options.wanted()))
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
    return FitSubject.isLeastSquares(subject)
        ? "the least-squares coefficients"
        : "what "
            + subject.name()
            + " tends to in large samples, which need not be the least-squares coefficients";
  }
}
