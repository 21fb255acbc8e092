package org.robustls.estimators;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;

/** The result of one fit. Immutable: each {@code with} method returns a changed copy. */
public final class Fit {
  /** How a fit ended. */
  public enum Status {
    /** The estimator's defining condition holds. */
    CONVERGED,
    /** All rows, or so many that the robust scale is zero, lie exactly on the fit. */
    EXACT_FIT,
    /** An iteration limit was reached; the coefficients are the last ones found. */
    NOT_CONVERGED;

    /** As in result files: {@code converged}, {@code exact-fit} or {@code not-converged}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private double[] coefficients;
  private Status status = Status.CONVERGED;
  private int iterations;
  private double scale = Double.NaN;
  private double @Nullable [] weights;
  private List<String> warnings = List.of();
  private Map<String, Double> diagnostics = Map.of();
  private @Nullable Supplier<double[][]> sandwich;

  private String sandwichMethod = "";
  private @Nullable String estimand;
  private @Nullable Supplier<Influence> influence;
  private Supplier<List<String>> notes = List::of;
  private Supplier<List<String>> advice = List::of;

  private @Nullable Supplier<PenaltyPath> path;

  private Fit(double[] coefficients) {
    this.coefficients = coefficients;
  }

  /** A converged fit with these coefficients, one for each feature. */
  public static Fit of(double[] coefficients) {
    return new Fit(coefficients.clone());
  }

  private Fit changed(Consumer<Fit> change) {
    Fit copy = new Fit(coefficients);
    copy.status = status;
    copy.iterations = iterations;
    copy.scale = scale;
    copy.weights = weights;
    copy.warnings = warnings;
    copy.diagnostics = diagnostics;
    copy.sandwich = sandwich;
    copy.sandwichMethod = sandwichMethod;
    copy.influence = influence;
    copy.notes = notes;
    copy.advice = advice;
    copy.path = path;
    copy.estimand = estimand;
    change.accept(copy);
    return copy;
  }

  /**
   * With other coefficients. Any covariance or influence is dropped, since it was that of the old
   * ones.
   */
  public Fit withCoefficients(double[] values) {
    return changed(
        fit -> {
          fit.coefficients = values.clone();
          if (!Arrays.equals(values, coefficients)) {
            fit.sandwich = null;
            fit.influence = null;
          }
        });
  }

  /** With another status. */
  public Fit withStatus(Status value) {
    return changed(fit -> fit.status = value);
  }

  /** With the number of iterations used. */
  public Fit withIterations(int value) {
    return changed(fit -> fit.iterations = value);
  }

  /** With the estimator's own measure of the residuals' size. */
  public Fit withScale(double value) {
    return changed(fit -> fit.scale = value);
  }

  /** With a weight in [0, 1] for each row; zero marks a trimmed row. */
  public Fit withWeights(double[] values) {
    return changed(fit -> fit.weights = values.clone());
  }

  /** With one more message for the user. */
  public Fit withWarning(String text) {
    return changed(
        fit -> fit.warnings = Stream.concat(warnings.stream(), Stream.of(text)).toList());
  }

  /**
   * As a fit of something other than the centre of the response, such as "the 0.9 quantile". A
   * suite scores every fit against the mean, and says so of this one.
   */
  public Fit withEstimand(String words) {
    return changed(fit -> fit.estimand = words);
  }

  /** What it estimates, if that is not the centre of the response. */
  public Optional<String> estimand() {
    return Optional.ofNullable(estimand);
  }

  /** With one more named number, such as a tuning constant chosen from the data. */
  public Fit withDiagnostic(String name, double value) {
    Map<String, Double> more = new LinkedHashMap<>(diagnostics);
    more.put(name, value);
    return changed(fit -> fit.diagnostics = Collections.unmodifiableMap(more));
  }

  /** With a sandwich covariance, computed only on demand. Without one, callers bootstrap. */
  public Fit withSandwich(Supplier<double[][]> covariance) {
    return withSandwich("the estimator's own covariance", covariance);
  }

  /** The same, with the name of its method, which is shown beside the standard errors. */
  public Fit withSandwich(String method, Supplier<double[][]> covariance) {
    return changed(
        fit -> {
          fit.sandwich = covariance;
          fit.sandwichMethod = method;
        });
  }

  /**
   * With the rows' influence, computed only on demand. Every sandwich covariance can then be had.
   */
  public Fit withInfluence(Supplier<Influence> source) {
    return changed(fit -> fit.influence = source);
  }

  /** With sentences that tell the user what the estimator did and why, written only on demand. */
  public Fit withNotes(Supplier<List<String>> sentences) {
    return changed(fit -> fit.notes = sentences);
  }

  /**
   * With warnings for a user who fits one table, found only on demand. A suite does not ask for
   * them.
   */
  public Fit withAdvice(Supplier<List<String>> warnings) {
    return changed(fit -> fit.advice = Suppliers.memoize(warnings::get));
  }

  /**
   * With its fits along a range of penalties, computed only on demand. A fit's report draws them.
   */
  public Fit withPath(Supplier<PenaltyPath> source) {
    return changed(fit -> fit.path = source);
  }

  /** Computes the path of penalties, if the estimator has one. */
  public Optional<PenaltyPath> path() {
    return Optional.ofNullable(path).map(Supplier::get);
  }

  /** The coefficients, in the order of the features. */
  public double[] coefficients() {
    return coefficients.clone();
  }

  /** How the fit ended. */
  public Status status() {
    return status;
  }

  /** The iterations used; zero for a direct solution. */
  public int iterations() {
    return iterations;
  }

  /** The residual scale, if the estimator has one. */
  public OptionalDouble scale() {
    return Double.isNaN(scale) ? OptionalDouble.empty() : OptionalDouble.of(scale);
  }

  /** The weight of each row, unless all count alike. */
  public Optional<double[]> weights() {
    return Optional.ofNullable(weights).map(double[]::clone);
  }

  /** The number of rows with weight zero. */
  public int rowsTrimmed() {
    return weights == null ? 0 : (int) Arrays.stream(weights).filter(weight -> weight == 0).count();
  }

  /** Messages for the user. */
  public List<String> warnings() {
    return warnings;
  }

  /** Named numbers that describe the fit. */
  public Map<String, Double> diagnostics() {
    return diagnostics;
  }

  /** What the estimator did and why, if it has something to say. */
  public List<String> notes() {
    return notes.get();
  }

  /** Computes the warnings of {@link #withAdvice}. */
  public List<String> advice() {
    return advice.get();
  }

  /** Computes the rows' influence, if the estimator gives it. */
  public Optional<Influence> influence() {
    return Optional.ofNullable(influence).map(Supplier::get);
  }

  /**
   * Computes the estimator's own covariance of the coefficients, or else HC3 from its influence.
   */
  public Optional<double[][]> sandwich() {
    return sandwich != null
        ? Optional.of(sandwich.get())
        : influence().map(rows -> rows.covariance(2));
  }

  /** The name of that covariance's method, if there is one. */
  public Optional<String> sandwichMethod() {
    return sandwich != null
        ? Optional.of(sandwichMethod)
        : Optional.ofNullable(influence).map(unused -> "sandwich (HC3)");
  }

  /**
   * Why this cannot be a fit of those data, if so: a wrong length, or a value that is no number.
   */
  public Optional<String> fault(DataSet data) {
    if (coefficients.length != data.dimension()) {
      return Optional.of(
          "returned " + coefficients.length + " coefficients, not " + data.dimension());
    }
    if (!Vectors.allFinite(coefficients)) {
      return Optional.of("returned a coefficient that is NaN or infinite");
    }
    if (weights != null && weights.length != data.rows()) {
      return Optional.of(
          "returned " + weights.length + " row weights for " + data.rows() + " rows");
    }
    return weights != null
            && !Arrays.stream(weights).allMatch(weight -> weight >= 0 && Double.isFinite(weight))
        ? Optional.of("returned a row weight that is negative or not finite")
        : Optional.empty();
  }
}
